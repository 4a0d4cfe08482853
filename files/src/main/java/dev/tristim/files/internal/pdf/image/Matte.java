package dev.tristim.files.internal.pdf.image;

import java.util.Arrays;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Undoes the blending of an image's colours with a matte colour (11.6.5.2). */
final class Matte {
  static final COSName KEY = COSName.getPDFName("Matte");

  private final Layout layout;
  private final double[] color;

  /** Takes the layout of samples that span the range of a space, and a colour in that space. */
  Matte(Layout layout, float[] range, float[] matte) {
    this.layout = layout;
    color = new double[layout.components()];
    Arrays.setAll(
        color, c -> c < matte.length ? layout.maxCode() * Decode.share(matte[c], range, c) : 0);
  }

  /** Returns the matte colour of an image's soft mask, if it has one. */
  static float @Nullable [] of(COSStream image) {
    COSStream mask = image.getCOSStream(COSName.SMASK);
    COSArray color = mask == null ? null : mask.getCOSArray(KEY);
    return color == null ? null : color.toFloatArray();
  }

  /**
   * Returns the colour with which the data of an image is premultiplied. Nothing stands for zeros.
   */
  static float[] inData(COSStream image) {
    COSArray color = image.getCOSArray(KEY);
    return color == null ? new float[0] : color.toFloatArray();
  }

  /** Changes samples in place, given the opacity of each pixel. */
  void undo(byte[] samples, float[] alpha) {
    for (int pixel = 0; pixel < alpha.length; pixel++) {
      for (int c = 0; alpha[pixel] > 0 && c < color.length; c++) {
        int at = pixel * color.length + c;
        double own = color[c] + (layout.get(samples, at) - color[c]) / alpha[pixel];
        layout.put(samples, at, Math.clamp(Math.round(own), 0, layout.maxCode()));
      }
    }
  }
}
