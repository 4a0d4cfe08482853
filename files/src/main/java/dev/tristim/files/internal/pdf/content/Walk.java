package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.image.Images;
import dev.tristim.files.internal.pdf.shading.Shadings;
import dev.tristim.job.JobContext;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSStream;

/** What all the content streams of a document share, and the limits on following them. */
final class Walk {
  private static final int MAX_DEPTH = 40;

  /** Content that is used in many different states is read for each. These bound that. */
  private static final int MAX_REPEATS = 200_000;

  private static final long MAX_REPEATED_BYTES = 1L << 30;

  final Streams streams;
  final Images images;
  final Shadings shadings;
  final JobContext context;
  final Memory memory;
  final Replacements replacements;
  final ResourceNames names = new ResourceNames();

  /** The size in points up to which black text is to overprint, or zero. */
  final double overprintBlackUpTo;

  private final Set<COSDictionary> open = new HashSet<>();
  private final Set<COSStream> read = new HashSet<>();
  private final Set<FileCode> said = EnumSet.noneOf(FileCode.class);
  private final Map<Object, COSBase> made = new HashMap<>();
  private int repeats;
  private long repeatedBytes;
  private String place = "";

  Walk(
      Streams streams,
      Images images,
      Shadings shadings,
      JobContext context,
      Memory memory,
      double overprintBlackUpTo) {
    this.streams = streams;
    this.images = images;
    this.shadings = shadings;
    this.context = context;
    this.memory = memory;
    this.overprintBlackUpTo = overprintBlackUpTo;
    replacements = new Replacements(streams);
  }

  /** Does work on a part of the document, which failures and notices name. */
  <T> T at(String part, Supplier<T> work) {
    place = part;
    try {
      return work.get();
    } catch (PdfException e) {
      throw e.in(part);
    }
  }

  /** Does work on an object, which a failure names. */
  <T> T inside(String kind, COSDictionary object, Supplier<T> work) {
    context.supervisor().checkpoint();
    if (open.size() >= MAX_DEPTH) {
      throw new TooDeep();
    }
    try {
      if (!open.add(object)) {
        throw new PdfException("it paints itself");
      }
      try {
        return work.get();
      } finally {
        open.remove(object);
      }
    } catch (PdfException e) {
      throw e.in(named(kind, object));
    } catch (TooDeep e) {
      // Only the outermost of so many objects is worth naming.
      throw open.isEmpty()
          ? new PdfException("its objects lie over " + MAX_DEPTH + " deep in one another")
              .in(named(kind, object))
          : e;
    }
  }

  private static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static String named(String kind, COSDictionary object) {
    return object.getKey() == null ? kind : kind + " (object " + object.getKey().getNumber() + ")";
  }

  boolean isOpen(COSDictionary object) {
    return open.contains(object);
  }

  byte[] read(COSStream stream, Memory part) {
    byte[] bytes = streams.read(stream, part);
    if (!read.add(stream)) {
      repeatedBytes += bytes.length;
      if (++repeats > MAX_REPEATS || repeatedBytes > MAX_REPEATED_BYTES) {
        throw new PdfException("the same content is painted in too many different ways");
      }
    }
    return bytes;
  }

  /** Gives a notice for the first place that has cause for it. */
  void sayOnce(FileCode code, String text) {
    if (said.add(code)) {
      context.notices().accept(code.of(text).in(place));
    }
  }

  /** Returns the one object that the document has for a key. */
  COSBase once(Object key, Supplier<COSBase> maker) {
    return made.computeIfAbsent(key, _ -> maker.get());
  }
}
