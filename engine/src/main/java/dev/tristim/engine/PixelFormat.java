package dev.tristim.engine;

import org.jspecify.annotations.Nullable;

/**
 * How pixels lie in bytes. The link decides the number of colour channels.
 *
 * <p>In floats, device values and inks run 0..1, Lab is L* 0..100 with signed a* and b*, and XYZ
 * has Y = 1 at white. Integers use their full range, with the ICC v4 encodings of Lab and XYZ.
 *
 * <p>Wherever a float is read or written, NaN counts as 0 and an infinity as ±65504.
 */
public final class PixelFormat {
  /** Interleaved bytes. */
  public static final PixelFormat UINT8 = of(SampleType.UINT8);

  /** Interleaved little-endian 16-bit integers. */
  public static final PixelFormat UINT16 = of(SampleType.UINT16);

  /** Interleaved little-endian floats. */
  public static final PixelFormat FLOAT32 = of(SampleType.FLOAT32);

  private record Options(
      SampleType sampleType,
      boolean bigEndian,
      boolean planar,
      Alpha alpha,
      boolean alphaFirst,
      boolean reversed,
      boolean inverted,
      int extraChannels,
      int significantBits) {}

  private final Options options;

  private PixelFormat(Options options) {
    this.options = options;
  }

  /** Returns the format of interleaved, little-endian colour channels and nothing else. */
  public static PixelFormat of(SampleType sampleType) {
    return new PixelFormat(
        new Options(sampleType, false, false, Alpha.NONE, false, false, false, 0, 0));
  }

  /** Returns how each sample is stored. */
  public SampleType sampleType() {
    return options.sampleType;
  }

  /** Returns whether the most significant byte of a sample comes first. */
  public boolean bigEndian() {
    return options.bigEndian;
  }

  /** Returns this format with the most significant byte of each sample first, or last. */
  public PixelFormat withBigEndian(boolean bigEndian) {
    return new PixelFormat(
        new Options(
            sampleType(),
            bigEndian,
            planar(),
            alpha(),
            alphaFirst(),
            reversed(),
            inverted(),
            extraChannels(),
            significantBits()));
  }

  /** Returns whether a batch holds each channel in turn, instead of each pixel. */
  public boolean planar() {
    return options.planar;
  }

  /** Returns this format with each channel of a batch in turn, or each pixel. */
  public PixelFormat withPlanar(boolean planar) {
    return new PixelFormat(
        new Options(
            sampleType(),
            bigEndian(),
            planar,
            alpha(),
            alphaFirst(),
            reversed(),
            inverted(),
            extraChannels(),
            significantBits()));
  }

  /** Returns the kind of alpha channel. */
  public Alpha alpha() {
    return options.alpha;
  }

  /**
   * Returns this format with an alpha channel, or without. Alpha is copied and rescaled to the
   * output's sample type, and is opaque if only the output has it.
   */
  public PixelFormat withAlpha(Alpha alpha) {
    return new PixelFormat(
        new Options(
            sampleType(),
            bigEndian(),
            planar(),
            alpha,
            alphaFirst(),
            reversed(),
            inverted(),
            extraChannels(),
            significantBits()));
  }

  /** Returns whether alpha comes before the colour channels. */
  public boolean alphaFirst() {
    return options.alphaFirst;
  }

  /** Returns this format with alpha before the colour channels, or after them. */
  public PixelFormat withAlphaFirst(boolean alphaFirst) {
    return new PixelFormat(
        new Options(
            sampleType(),
            bigEndian(),
            planar(),
            alpha(),
            alphaFirst,
            reversed(),
            inverted(),
            extraChannels(),
            significantBits()));
  }

  /** Returns whether the colour channels are in reverse order. */
  public boolean reversed() {
    return options.reversed;
  }

  /** Returns this format with the colour channels in reverse order, as in BGR, or not. */
  public PixelFormat withReversed(boolean reversed) {
    return new PixelFormat(
        new Options(
            sampleType(),
            bigEndian(),
            planar(),
            alpha(),
            alphaFirst(),
            reversed,
            inverted(),
            extraChannels(),
            significantBits()));
  }

  /** Returns whether colour is stored as full scale minus the value. */
  public boolean inverted() {
    return options.inverted;
  }

  /** Returns this format with colour stored as full scale minus the value, or as the value. */
  public PixelFormat withInverted(boolean inverted) {
    return new PixelFormat(
        new Options(
            sampleType(),
            bigEndian(),
            planar(),
            alpha(),
            alphaFirst(),
            reversed(),
            inverted,
            extraChannels(),
            significantBits()));
  }

  /** Returns the number of channels after the colour and alpha. */
  public int extraChannels() {
    return options.extraChannels;
  }

  /**
   * Returns this format with channels after the colour and alpha, such as spot plates, that are
   * copied and rescaled to the output's sample type.
   */
  public PixelFormat withExtraChannels(int extraChannels) {
    return new PixelFormat(
        new Options(
            sampleType(),
            bigEndian(),
            planar(),
            alpha(),
            alphaFirst(),
            reversed(),
            inverted(),
            extraChannels,
            significantBits()));
  }

  /** Returns the number of low bits that hold a 16-bit sample, or zero for all. */
  public int significantBits() {
    return options.significantBits;
  }

  /**
   * Returns this format with codes of the given width in the low bits of {@link SampleType#UINT16}.
   * Zero means all bits.
   */
  public PixelFormat withSignificantBits(int significantBits) {
    return new PixelFormat(
        new Options(
            sampleType(),
            bigEndian(),
            planar(),
            alpha(),
            alphaFirst(),
            reversed(),
            inverted(),
            extraChannels(),
            significantBits));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PixelFormat format && options.equals(format.options);
  }

  @Override
  public int hashCode() {
    return options.hashCode();
  }

  @Override
  public String toString() {
    return options.toString();
  }
}
