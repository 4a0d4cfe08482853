package dev.tristim.files.internal.jpeg;

import dev.tristim.engine.Notice;
import dev.tristim.files.image.FileCode;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Tells whether a stream holds luma and chroma, or its channels as they are. JPEG itself does not
 * say, and the signs that writers leave can disagree.
 */
public final class ColorModel {
  private static final int TRANSFORM_AT = 6;

  private ColorModel() {}

  /** Decides for a file as libjpeg does, against which files are tested. */
  static boolean isLumaAndChroma(JpegDecoder decoder, Consumer<Notice> notices) {
    if (decoder.components() == 1) {
      return false;
    }
    boolean transformed =
        isJfif(decoder)
            || adobe(decoder)
                .orElse(decoder.components() == 3 ? !hasRgbIds(decoder) : decoder.isSubsampled());
    warnIfContradicted(decoder, transformed, notices);
    return transformed;
  }

  /** Decides for a part of a TIFF, whose tags rank above the stream's segments. */
  public static boolean isLumaAndChroma(
      JpegDecoder decoder, boolean taggedYCbCr, boolean taggedRgb, Consumer<Notice> notices) {
    if (taggedRgb && decoder.components() == 3 && decoder.isSubsampled() && !hasRgbIds(decoder)) {
      notices.accept(
          FileCode.ENCODING_GUESSED.of(
              "its tags say RGB, but its JPEG data is subsampled, and is taken as YCbCr"));
      return true;
    }
    if (decoder.components() >= 3) {
      warnIfContradicted(decoder, taggedYCbCr, notices);
    }
    return taggedYCbCr;
  }

  /** Decides for a PDF, whose ColorTransform ranks below Adobe's segment (ISO 32000-2 7.4.8). */
  static boolean isLumaAndChroma(
      JpegDecoder decoder, Optional<Boolean> colorTransform, Consumer<Notice> notices) {
    if (decoder.components() < 3) {
      return false;
    }
    boolean transformed =
        adobe(decoder)
            .or(() -> colorTransform)
            .orElse(decoder.components() == 3 && (isJfif(decoder) || !hasRgbIds(decoder)));
    warnIfContradicted(decoder, transformed, notices);
    return transformed;
  }

  /** Decides for old-style JPEG in a TIFF, whose writers often tag YCbCr as RGB. */
  public static boolean isLumaAndChroma(JpegDecoder decoder) {
    return decoder.components() == 3
        && !hasRgbIds(decoder)
        && adobe(decoder).orElse(isJfif(decoder) || decoder.isSubsampled());
  }

  /** Returns whether Adobe's segment says luma and chroma, if there is one. */
  static Optional<Boolean> adobe(JpegDecoder decoder) {
    return Segment.Kind.ADOBE.in(decoder.segments()).stream()
        .filter(body -> body.length > TRANSFORM_AT)
        .findFirst()
        .map(body -> body[TRANSFORM_AT] != 0);
  }

  /** Returns Adobe's segment, of version 100 and without flags. */
  static Segment adobeSegment(int components, boolean lumaAndChroma) {
    int transform = !lumaAndChroma ? 0 : components == 3 ? 1 : 2;
    return Segment.Kind.ADOBE.of(new byte[] {0, 100, 0, 0, 0, 0, (byte) transform});
  }

  private static void warnIfContradicted(
      JpegDecoder decoder, boolean transformed, Consumer<Notice> notices) {
    boolean contradicted =
        adobe(decoder).orElse(transformed) != transformed
            || (transformed
                ? hasRgbIds(decoder)
                : isJfif(decoder) || (decoder.isSubsampled() && adobe(decoder).isEmpty()));
    if (contradicted) {
      notices.accept(
          FileCode.ENCODING_GUESSED.of(
              "the file disagrees with itself on whether its JPEG data is YCbCr; it is taken %s, so check the colours"
                  .formatted(transformed ? "to be" : "not to be")));
    }
  }

  private static boolean isJfif(JpegDecoder decoder) {
    return decoder.components() == 3 && !Segment.Kind.JFIF.in(decoder.segments()).isEmpty();
  }

  private static boolean hasRgbIds(JpegDecoder decoder) {
    return decoder.componentIds().equals("RGB");
  }
}
