package dev.tristim.files.internal.pdf.render;

import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;

/** Gives PDFBox a colour space whose single colours a function of ours turns into RGB. */
class RgbSpace extends PDColorSpace {
  private final int components;
  private final UnaryOperator<float[]> toRgb;

  RgbSpace(int components, UnaryOperator<float[]> toRgb) {
    this.components = components;
    this.toRgb = toRgb;
  }

  @Override
  public String getName() {
    return "Converted";
  }

  @Override
  public int getNumberOfComponents() {
    return components;
  }

  @Override
  public PDColor getInitialColor() {
    return new PDColor(new float[components], this);
  }

  @Override
  public float[] toRGB(float[] color) {
    return toRgb.apply(Arrays.copyOf(color, components));
  }

  // The rest serves images, which PDFBox is never asked to decode.

  @Override
  public float[] getDefaultDecode(int bitsPerComponent) {
    throw new UnsupportedOperationException();
  }

  @Override
  public BufferedImage toRGBImage(WritableRaster raster) {
    throw new UnsupportedOperationException();
  }

  @Override
  public BufferedImage toRawImage(WritableRaster raster) {
    throw new UnsupportedOperationException();
  }
}
