package dev.tristim.files.internal.pdf.color;

import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A cache of a bounded number of entries, which drops the one that has gone unused longest. */
final class Recent<K, V> {
  private final SequencedMap<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final int most;
  private final Consumer<V> dropped;

  Recent(int most) {
    this(most, _ -> {});
  }

  Recent(int most, Consumer<V> dropped) {
    this.most = most;
    this.dropped = dropped;
  }

  /** Returns the value of a key. Making it may use this cache too. */
  V get(K key, Supplier<V> make) {
    V value = entries.get(key);
    if (value == null) {
      value = make.get();
      entries.put(key, value);
      trim(most);
    }
    return value;
  }

  void clear() {
    trim(0);
  }

  private void trim(int size) {
    while (entries.size() > size) {
      dropped.accept(entries.pollFirstEntry().getValue());
    }
  }
}
