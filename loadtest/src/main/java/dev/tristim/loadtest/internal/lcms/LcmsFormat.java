package dev.tristim.loadtest.internal.lcms;

import dev.tristim.engine.Alpha;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.Transform;

/**
 * One of our pixel formats as Little CMS spells it. Units stay its own: in floats, CMYK runs
 * 0..100.
 *
 * @param space a colour space as {@link Transform#inputSpace} names it
 */
public record LcmsFormat(String space, int channels, PixelFormat layout) {
  // The fields of a format, from lcms2.h.
  private static final int CHANNELS_SHIFT = 3;
  private static final int EXTRA_SHIFT = 7;
  private static final int DO_SWAP = 1 << 10;
  private static final int ENDIAN_16 = 1 << 11;
  private static final int PLANAR = 1 << 12;
  private static final int FLAVOR = 1 << 13;
  private static final int SWAP_FIRST = 1 << 14;
  private static final int SPACE_SHIFT = 16;
  private static final int FLOAT = 1 << 22;
  private static final int MOST_EXTRA_CHANNELS = 7;

  /** Refuses a layout that Little CMS cannot express. */
  public LcmsFormat {
    if (layout.significantBits() != 0
        || layout.alpha() == Alpha.PREMULTIPLIED // Version 2.14 gets its colours wrong.
        || (layout.bigEndian() && layout.sampleType() != SampleType.UINT16)
        || (layout.alphaFirst() && (layout.alpha() == Alpha.NONE || layout.extraChannels() > 0))
        || (layout.reversed() && otherChannels(layout) > 1) // It would reverse those too.
        || otherChannels(layout) > MOST_EXTRA_CHANNELS) {
      throw new IllegalArgumentException("Little CMS has no format like " + layout);
    }
  }

  /** Returns the format for the input side of one of our transforms. */
  public static LcmsFormat inputOf(Transform transform, PixelFormat layout) {
    return new LcmsFormat(transform.inputSpace(), transform.inputChannels(), layout);
  }

  /** Returns the format for the output side of one of our transforms. */
  public static LcmsFormat outputOf(Transform transform, PixelFormat layout) {
    return new LcmsFormat(transform.outputSpace(), transform.outputChannels(), layout);
  }

  int bytesPerPixel() {
    return (channels + otherChannels(layout)) * layout.sampleType().bytes();
  }

  int code() {
    SampleType type = layout.sampleType();
    int others = otherChannels(layout);
    // DO_SWAP reverses the whole pixel, alpha included, and SWAP_FIRST moves alpha to the other
    // end.
    boolean swapFirst = others > 0 && layout.alphaFirst() != layout.reversed();
    return type.bytes()
        | (channels << CHANNELS_SHIFT)
        | (others << EXTRA_SHIFT)
        | (spaceCode() << SPACE_SHIFT)
        | (layout.reversed() ? DO_SWAP : 0)
        | (layout.bigEndian() ? ENDIAN_16 : 0)
        | (layout.planar() ? PLANAR : 0)
        | (layout.inverted() ? FLAVOR : 0)
        | (swapFirst ? SWAP_FIRST : 0)
        | (isFloat() ? FLOAT : 0);
  }

  private boolean isFloat() {
    return layout.sampleType() == SampleType.FLOAT16 || layout.sampleType() == SampleType.FLOAT32;
  }

  /** Floats of named inks would run 0..100. Those of PT_ANY, which is 0, run 0..1 as ours do. */
  private int spaceCode() {
    return switch (space) {
      case "GRAY" -> 3;
      case "RGB" -> 4;
      case "CMYK" -> isFloat() ? 0 : 6;
      case "XYZ" -> 9;
      case "Lab" -> 10;
      default -> 0;
    };
  }

  private static int otherChannels(PixelFormat layout) {
    return layout.extraChannels() + (layout.alpha() == Alpha.NONE ? 0 : 1);
  }
}
