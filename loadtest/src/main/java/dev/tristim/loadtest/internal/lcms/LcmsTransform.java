package dev.tristim.loadtest.internal.lcms;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** A transform inside Little CMS, for use by one thread. */
public final class LcmsTransform implements AutoCloseable {
  private final NativeLibrary library;
  private final MemorySegment handle;
  private final LcmsFormat inputFormat;
  private final LcmsFormat outputFormat;
  private boolean closed;

  LcmsTransform(
      NativeLibrary library,
      MemorySegment handle,
      LcmsFormat inputFormat,
      LcmsFormat outputFormat) {
    this.library = library;
    this.handle = handle;
    this.inputFormat = inputFormat;
    this.outputFormat = outputFormat;
  }

  /** Converts whole pixels. */
  public byte[] apply(byte[] input) {
    try (Arena arena = Arena.ofConfined()) {
      long pixels = input.length / inputFormat.bytesPerPixel();
      MemorySegment output = arena.allocate(pixels * outputFormat.bytesPerPixel());
      apply(arena.allocateFrom(JAVA_BYTE, input), output);
      return output.toArray(JAVA_BYTE);
    }
  }

  /** Converts between native segments that hold the same number of pixels. */
  public void apply(MemorySegment input, MemorySegment output) {
    if (closed) {
      throw new IllegalStateException("the transform is closed");
    }
    long pixels = input.byteSize() / inputFormat.bytesPerPixel();
    if (input.byteSize() != pixels * inputFormat.bytesPerPixel()
        || output.byteSize() != pixels * outputFormat.bytesPerPixel()) {
      throw new IllegalArgumentException("the buffers do not hold the same whole number of pixels");
    }
    // Plain cmsDoTransform takes the pixel count as a plane's size in bytes, which suits only 8
    // bits.
    library.call(
        "cmsDoTransformLineStride",
        handle,
        input,
        output,
        Math.toIntExact(pixels),
        /* LineCount */ 1,
        /* BytesPerLineIn */ 0,
        /* BytesPerLineOut */ 0,
        Math.toIntExact(pixels * inputFormat.layout().sampleType().bytes()),
        Math.toIntExact(pixels * outputFormat.layout().sampleType().bytes()));
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      library.call("cmsDeleteTransform", handle);
    }
  }
}
