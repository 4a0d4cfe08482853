package dev.tristim.client;

import dev.tristim.v1.PixelFormat;
import dev.tristim.v1.SampleType;

/** The plain pixel formats. Use {@code toBuilder()} on one to add alpha or change its layout. */
public final class PixelFormats {
  /** Interleaved bytes. */
  public static final PixelFormat UINT8 = of(SampleType.SAMPLE_TYPE_UINT8);

  /** Interleaved little-endian 16-bit integers. */
  public static final PixelFormat UINT16 = of(SampleType.SAMPLE_TYPE_UINT16);

  /** Interleaved little-endian floats. */
  public static final PixelFormat FLOAT32 = of(SampleType.SAMPLE_TYPE_FLOAT32);

  private PixelFormats() {}

  private static PixelFormat of(SampleType sampleType) {
    return PixelFormat.newBuilder().setSampleType(sampleType).build();
  }
}
