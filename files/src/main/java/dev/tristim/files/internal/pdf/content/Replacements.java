package dev.tristim.files.internal.pdf.content;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.pdf.cos.ObjectGraph;
import dev.tristim.files.internal.pdf.cos.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds back every change to the input's objects until all of them have been read. An object's
 * first use decides what takes its place throughout the document, so that tags and fields follow
 * it. A use that needs something else gets an object of its own.
 */
final class Replacements {
  /** What these refer to was converted as a mask, if at all, and is in place already. */
  private static final Set<COSName> MASK_KEYS = Set.of(COSName.SMASK, COSName.MASK, COSName.G);

  private final Streams streams;
  private final IdentityHashMap<COSBase, COSDictionary> successors = new IdentityHashMap<>();
  private final IdentityHashMap<COSDictionary, COSDictionary> copies = new IdentityHashMap<>();
  private final List<Runnable> changes = new ArrayList<>();

  Replacements(Streams streams) {
    this.streams = streams;
  }

  /** Returns the object that a use must refer to instead, or null if the original will do. */
  @Nullable COSDictionary place(COSDictionary original, COSDictionary converted) {
    if (successors.computeIfAbsent(original, _ -> converted).equals(converted)) {
      return null;
    }
    return converted.equals(original) ? copies.computeIfAbsent(original, this::copy) : converted;
  }

  /** Returns what to refer to, for an object that has no name. */
  COSDictionary own(COSDictionary original, COSDictionary converted) {
    return Objects.requireNonNullElse(place(original, converted), original);
  }

  /** Returns an object with this entry, which is a copy unless it has that already. */
  COSDictionary with(COSDictionary object, COSName key, COSBase value) {
    if (value.equals(object.getDictionaryObject(key))) {
      return object;
    }
    COSDictionary changed = copy(object);
    changed.setItem(key, value);
    return changed;
  }

  private COSDictionary copy(COSDictionary object) {
    return object instanceof COSStream stream ? streams.copy(stream) : new COSDictionary(object);
  }

  void setLater(COSDictionary holder, COSName key, @Nullable COSBase value) {
    if (value != null) {
      changes.add(() -> holder.setItem(key, value));
    }
  }

  void apply(COSDictionary trailer, Supervisor supervisor) {
    changes.forEach(Runnable::run);
    successors.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
    Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    if (!successors.isEmpty()) {
      ObjectGraph.walk(
          ObjectGraph.roots(trailer),
          supervisor,
          (holder, shared) -> {
            if (!shared || seen.add(holder)) {
              replaceIn(holder);
            }
          });
    }
  }

  private void replaceIn(COSBase holder) {
    if (holder instanceof COSDictionary entries) {
      for (COSName key : List.copyOf(entries.keySet())) {
        COSDictionary successor = successors.get(entries.getDictionaryObject(key));
        if (successor != null && (!MASK_KEYS.contains(key) || isNameTable(entries))) {
          entries.setItem(key, successor);
        }
      }
    } else if (holder instanceof COSArray array) {
      for (int i = 0; i < array.size(); i++) {
        COSDictionary successor = successors.get(array.getObject(i));
        if (successor != null) {
          array.set(i, successor);
        }
      }
    }
  }

  /**
   * A resource may be named G or Mask, where an image has a width and a soft mask has a subtype.
   */
  private static boolean isNameTable(COSDictionary entries) {
    return !(entries instanceof COSStream) && entries.getCOSName(COSName.S) == null;
  }
}
