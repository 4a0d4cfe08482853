package dev.tristim.files.internal.pdf.cos;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Inflates as viewers do: the checksum is not read, and damaged data gives what comes before. */
final class Flate implements Decoder {
  private final InputStream in;
  private final Consumer<String> damage;
  private final Inflater inflater = new Inflater(true);
  private final byte[] input = new byte[Decoded.BLOCK];
  private boolean started;
  private boolean broken;

  Flate(InputStream in, Consumer<String> damage) {
    this.in = in;
    this.damage = damage;
  }

  @Override
  public int next(byte[] block) throws IOException {
    if (broken || inflater.finished()) {
      return -1;
    }
    if (inflater.needsInput()) {
      int count = in.readNBytes(input, 0, input.length);
      int header = !started && count >= 2 && hasHeader() ? 2 : 0;
      inflater.setInput(input, header, count - header);
      if (count == 0) {
        // The inflater may still hold output, though it has taken all its input.
        int rest = inflate(block);
        if (rest == 0 && started && !broken && !inflater.finished()) {
          damage.accept("a compressed stream ends early");
        }
        return rest == 0 ? -1 : rest;
      }
      started = true;
    }
    return inflate(block);
  }

  private int inflate(byte[] block) {
    long before = inflater.getBytesWritten();
    try {
      return inflater.inflate(block);
    } catch (DataFormatException e) {
      broken = true;
      damage.accept("a compressed stream is damaged");
      return (int) (inflater.getBytesWritten() - before);
    }
  }

  /** RFC 1950, 2.2. Some writers leave it out. */
  private boolean hasHeader() {
    return (input[0] & 0x8F) == 8;
  }

  @Override
  public void close() {
    inflater.end();
  }
}
