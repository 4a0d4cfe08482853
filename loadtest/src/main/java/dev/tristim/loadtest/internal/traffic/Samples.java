package dev.tristim.loadtest.internal.traffic;

import dev.tristim.client.PixelFormats;
import dev.tristim.v1.PixelFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.SplittableRandom;

/** The sample type of a run's input and output. */
public enum Samples {
  UINT8(PixelFormats.UINT8, dev.tristim.engine.PixelFormat.UINT8),
  UINT16(PixelFormats.UINT16, dev.tristim.engine.PixelFormat.UINT16),
  FLOAT32(PixelFormats.FLOAT32, dev.tristim.engine.PixelFormat.FLOAT32);

  final PixelFormat remote;

  @SuppressWarnings("ImmutableEnumChecker") // It is immutable, without the annotation.
  final dev.tristim.engine.PixelFormat local;

  Samples(PixelFormat remote, dev.tristim.engine.PixelFormat local) {
    this.remote = remote;
    this.local = local;
  }

  /** Returns the same noise on every run. */
  byte[] noise(int bytes) {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer noise = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (this == FLOAT32) {
      while (noise.hasRemaining()) {
        noise.putFloat(random.nextFloat());
      }
    } else {
      random.nextBytes(noise.array());
    }
    return noise.array();
  }
}
