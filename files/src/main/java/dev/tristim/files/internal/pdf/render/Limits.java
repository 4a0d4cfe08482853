package dev.tristim.files.internal.pdf.render;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.function.PdfFunction;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** The time and the memory that one picture may take, and what PDFBox is about to take of them. */
final class Limits implements Supervisor {
  /** A parsed font or function is larger than its bytes. */
  static final int PARSED = 3;

  private static final int OBJECT_BYTES = 256;

  private final Streams streams;
  private final Supervisor supervisor;
  private final Duration time;
  private final long start = System.nanoTime();
  private final Memory memory;
  private final Set<COSBase> charged = Collections.newSetFromMap(new IdentityHashMap<>());

  Limits(Streams streams, Supervisor supervisor, Duration time, Memory memory) {
    this.streams = streams;
    this.supervisor = supervisor;
    this.time = time;
    this.memory = memory;
  }

  @Override
  public void checkpoint() {
    supervisor.checkpoint();
    if (System.nanoTime() - start > time.toNanos()) {
      throw new PdfException("it takes more than " + time.toSeconds() + " seconds to draw");
    }
  }

  @Override
  public void beforeBaking(long values) {
    supervisor.beforeBaking(values);
  }

  Memory memory() {
    return memory;
  }

  /** Takes memory, once, for all that a font leads to. PDFBox inflates it with no limit. */
  void chargeFont(@Nullable COSBase font) throws IOException {
    Deque<COSBase> pending = new ArrayDeque<>();
    Consumer<@Nullable COSBase> follow =
        item -> {
          COSBase direct = item instanceof COSObject reference ? reference.getObject() : item;
          if ((direct instanceof COSDictionary || direct instanceof COSArray)
              && charged.add(direct)) {
            pending.push(direct);
          }
        };
    follow.accept(font);
    while (!pending.isEmpty()) {
      checkpoint();
      COSBase next = pending.pop();
      memory.reserve(
          "a font",
          OBJECT_BYTES + (next instanceof COSStream stream ? (double) PARSED * size(stream) : 0));
      if (next instanceof COSArray array) {
        array.forEach(follow);
      } else {
        ((COSDictionary) next)
            .forEach((key, value) -> follow.accept(key.equals(COSName.RESOURCES) ? null : value));
      }
    }
  }

  /** Has a function pass our own reader's limits, once, before PDFBox reads it. */
  void chargeFunction(@Nullable COSBase function) {
    if ((function instanceof COSDictionary || function instanceof COSArray)
        && charged.add(function)) {
      PdfFunction.read(function, streams, memory);
    }
  }

  /** Returns the length of a stream's decoded bytes, if there is memory for them. */
  int size(COSStream stream) {
    try (Memory part = memory.part()) {
      return streams.read(stream, part).length;
    }
  }
}
