package dev.tristim.files.internal.pdf.cos;

import dev.tristim.engine.Supervisor;
import java.io.IOException;
import java.io.InputStream;

/** What a filter gives, up to a limit. */
final class Decoded extends InputStream {
  static final int BLOCK = 1 << 14;

  private final Decoder decoder;
  private final InputStream encoded;
  private final byte[] block;
  private final long most;
  private final Supervisor supervisor;
  private int start;
  private int end;
  private long total;

  Decoded(Decoder decoder, InputStream encoded, int blockBytes, long most, Supervisor supervisor) {
    this.decoder = decoder;
    this.encoded = encoded;
    this.block = new byte[blockBytes];
    this.most = most;
    this.supervisor = supervisor;
  }

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(block[start++]) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && fill()) {
      int count = Math.min(length - done, end - start);
      System.arraycopy(block, start, into, offset + done, count);
      start += count;
      done += count;
    }
    return done == 0 && length > 0 ? -1 : done;
  }

  private boolean fill() throws IOException {
    while (start == end) {
      start = 0;
      end = decoder.next(block);
      if ((total + end) >> 20 > total >> 20) {
        supervisor.checkpoint();
      }
      total += end;
      if (total > most) {
        throw new PdfException("a stream inflates past the limit of " + (most >> 20) + " MiB");
      }
    }
    return end > 0;
  }

  @Override
  public void close() throws IOException {
    end = -1;
    decoder.close();
    encoded.close();
  }
}
