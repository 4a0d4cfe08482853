package dev.tristim.client;

import dev.tristim.v1.LinkInfo;
import java.nio.ByteBuffer;

/**
 * An open stream through one link, for one thread at a time. Each buffer is whole pixels, of any
 * size, and in a planar format holds its own planes.
 */
public final class PixelStream implements AutoCloseable {
  private PixelStream() {}

  /** Returns the link's spaces, channels and warnings. */
  public LinkInfo info() {
    throw new UnsupportedOperationException();
  }

  /** Returns the size of an input pixel. */
  public int inputBytesPerPixel() {
    throw new UnsupportedOperationException();
  }

  /** Returns the size of an output pixel. */
  public int outputBytesPerPixel() {
    throw new UnsupportedOperationException();
  }

  /** Converts a buffer. */
  public byte[] convert(byte[] pixels) {
    throw new UnsupportedOperationException();
  }

  /** Converts the remaining bytes of one buffer into another, advancing both positions. */
  public void convert(ByteBuffer pixels, ByteBuffer output) {
    throw new UnsupportedOperationException();
  }

  /** Sends the remaining bytes without waiting for the result. The buffer may then be reused. */
  public void send(ByteBuffer pixels) {
    throw new UnsupportedOperationException();
  }

  /** Waits for the result of the oldest {@link #send} that has not been received. */
  public byte[] receive() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
