package dev.tristim.engine.internal.lut.clf;

import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;

/** One file being read: what all its nodes share. */
final class Source {
  final XmlCursor xml;
  final Dialect dialect;
  final NumberReader numbers;
  final Metadata metadata;
  private final int bytes;
  private long values;

  Source(XmlCursor xml, Dialect dialect, int bytes, Warnings warnings) {
    this.xml = xml;
    this.dialect = dialect;
    this.bytes = bytes;
    this.numbers = new NumberReader(xml, warnings);
    this.metadata = new Metadata(xml, warnings);
  }

  /** Returns room for an array's values, unless they pass the limit or cannot be in the file. */
  float[] allocate(int count) {
    values += count;
    Errors.checkLimit(values, Limits.VALUES, "table values");
    if (count > bytes / 2) {
      // Counting them names the fault as for any other short array.
      numbers.list(count, _ -> {});
    }
    return new float[count];
  }
}
