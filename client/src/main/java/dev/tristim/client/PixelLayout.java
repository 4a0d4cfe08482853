package dev.tristim.client;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.v1.Alpha;
import dev.tristim.v1.PixelFormat;
import java.nio.ByteBuffer;

/**
 * Cuts batches out of a buffer, and puts them back. Interleaved pixels count as one wide plane.
 * Each buffer holds whole pixels from index zero to its limit.
 *
 * @param planes the number of planes
 * @param stride the bytes that one pixel takes in each plane
 */
record PixelLayout(int planes, int stride) {
  static PixelLayout of(PixelFormat format, int colorChannels) {
    int alpha = format.getAlpha() == Alpha.ALPHA_UNSPECIFIED ? 0 : 1;
    int channels = colorChannels + alpha + format.getExtraChannels();
    int sampleBytes =
        switch (format.getSampleType()) {
          case SAMPLE_TYPE_UNSPECIFIED, SAMPLE_TYPE_UINT8 -> 1;
          case SAMPLE_TYPE_UINT16, SAMPLE_TYPE_FLOAT16 -> 2;
          case SAMPLE_TYPE_FLOAT32 -> 4;
          case UNRECOGNIZED ->
              throw new IllegalArgumentException(
                  "This client does not know sample type " + format.getSampleTypeValue());
        };
    return format.getPlanar()
        ? new PixelLayout(channels, sampleBytes)
        : new PixelLayout(1, channels * sampleBytes);
  }

  int bytesPerPixel() {
    return planes * stride;
  }

  /** Returns a run of pixels as a batch, which may share the buffer's memory. */
  ByteString cut(ByteBuffer buffer, int firstPixel, int pixels) {
    if (planes == 1) {
      return UnsafeByteOperations.unsafeWrap(run(buffer, 0, firstPixel, pixels));
    }
    ByteBuffer batch = ByteBuffer.allocate(pixels * bytesPerPixel());
    for (int plane = 0; plane < planes; plane++) {
      batch.put(run(buffer, plane, firstPixel, pixels));
    }
    return UnsafeByteOperations.unsafeWrap(batch.flip());
  }

  /** Copies a batch to its place in the buffer. */
  void paste(ByteString batch, ByteBuffer buffer, int firstPixel) {
    int pixels = batch.size() / bytesPerPixel();
    int runBytes = pixels * stride;
    for (int plane = 0; plane < planes; plane++) {
      batch
          .substring(plane * runBytes, (plane + 1) * runBytes)
          .copyTo(run(buffer, plane, firstPixel, pixels));
    }
  }

  private ByteBuffer run(ByteBuffer buffer, int plane, int firstPixel, int pixels) {
    return buffer.slice(plane * (buffer.limit() / planes) + firstPixel * stride, pixels * stride);
  }
}
