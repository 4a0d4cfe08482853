package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.Transparency;
import java.nio.ByteBuffer;

/** Takes from pixels the channels that the output cannot hold. Lost alpha is laid over white. */
final class Flattener {
  private final Layout from;
  private final Layout to;
  private boolean sawTransparency;

  Flattener(Layout source, Layout output) {
    from = source;
    to =
        new Layout(
            source.space(),
            source.depth(),
            output.hasAlpha() ? source.transparency() : Transparency.NONE,
            output.extraChannels());
  }

  Layout layout() {
    return to;
  }

  /** Returns whether any pixel so far has been changed by losing its alpha. */
  boolean sawTransparency() {
    return sawTransparency;
  }

  byte[] apply(byte[] strip) {
    if (from.equals(to)) {
      return strip;
    }
    ByteBuffer in = ByteBuffer.wrap(strip);
    ByteBuffer out = ByteBuffer.allocate(strip.length / from.bytesPerPixel() * to.bytesPerPixel());
    int[] pixel = new int[from.channels()];
    boolean losesAlpha = from.hasAlpha() && !to.hasAlpha();
    while (in.hasRemaining()) {
      for (int i = 0; i < pixel.length; i++) {
        pixel[i] = from.get(in);
      }
      if (losesAlpha) {
        layOverWhite(pixel);
      }
      for (int i = 0; i < to.channels(); i++) {
        to.put(out, pixel[i]);
      }
    }
    return out.array();
  }

  private void layOverWhite(int[] pixel) {
    double alpha = Math.clamp(from.value(pixel[from.space().channels()]) / from.fullScale(), 0, 1);
    double weight = from.transparency() == Transparency.PREMULTIPLIED ? 1 : alpha;
    sawTransparency |= alpha != 1;
    for (int i = 0; i < from.space().channels(); i++) {
      pixel[i] = from.sample(from.value(pixel[i]) * weight + white(i) * (1 - alpha));
    }
  }

  private int white(int channel) {
    if (from.space().equals(Space.LAB) && from.isFloat()) {
      return channel == 0 ? 100 : 0;
    } else if (from.space().equals(Space.LAB) && channel > 0) {
      return from.widen(128, 8);
    }
    return from.space().isInk() ? 0 : from.fullScale();
  }
}
