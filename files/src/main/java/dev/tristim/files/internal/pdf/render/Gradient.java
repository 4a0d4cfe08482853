package dev.tristim.files.internal.pdf.render;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.pdf.function.PdfFunction;
import java.awt.Color;
import java.awt.Paint;
import java.awt.PaintContext;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Rectangle2D;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBoolean;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.util.Matrix;

/**
 * Paints a function-based, axial or radial shading (8.7.4.5.2 to 8.7.4.5.4). PDFBox's own fails on
 * some calculator functions, and picks the wrong circle where two meet.
 */
final class Gradient implements Paint {
  private static final int STEPS = 1024;

  private final int type;
  private final float[] coords;
  private final float[] domain;
  private final boolean extendsStart;
  private final boolean extendsEnd;
  private final int background;
  private final AffineTransform toPage;
  private final UnaryOperator<float[]> colorAt;
  private final Supervisor supervisor;

  /** The colours along the axis, as far as they have been needed. */
  private final int[] ramp = new int[STEPS + 1];

  Gradient(
      COSDictionary shading,
      PdfFunction function,
      UnaryOperator<float[]> toRgb,
      Matrix matrix,
      Supervisor supervisor) {
    this.supervisor = supervisor;
    type = shading.getInt(COSName.SHADING_TYPE);
    coords = numbers(shading, COSName.COORDS, new float[type == 2 ? 4 : 6]);
    domain =
        numbers(shading, COSName.DOMAIN, type == 1 ? new float[] {0, 1, 0, 1} : new float[] {0, 1});
    extendsStart = extendsAt(shading, 0);
    extendsEnd = extendsAt(shading, 1);
    COSArray stated = shading.getCOSArray(COSName.BACKGROUND);
    background = stated == null ? 0 : opaque(toRgb.apply(stated.toFloatArray()));
    colorAt = place -> toRgb.apply(function.at(place));
    toPage = matrix.createAffineTransform();
    if (type == 1) {
      toPage.concatenate(
          Matrix.createMatrix(shading.getDictionaryObject(COSName.MATRIX)).createAffineTransform());
    }
  }

  private static float[] numbers(COSDictionary shading, COSName key, float[] usual) {
    COSArray stated = shading.getCOSArray(key);
    return stated == null || stated.size() < usual.length ? usual : stated.toFloatArray();
  }

  private static boolean extendsAt(COSDictionary shading, int end) {
    COSArray stated = shading.getCOSArray(COSName.EXTEND);
    return stated != null && stated.size() > end && COSBoolean.TRUE.equals(stated.getObject(end));
  }

  private static int opaque(float[] rgb) {
    return new Color(Math.clamp(rgb[0], 0, 1), Math.clamp(rgb[1], 0, 1), Math.clamp(rgb[2], 0, 1))
        .getRGB();
  }

  private int pixel(double x, double y) {
    if (type == 1) {
      boolean inside = x >= domain[0] && x <= domain[1] && y >= domain[2] && y <= domain[3];
      return inside ? opaque(colorAt.apply(new float[] {(float) x, (float) y})) : background;
    }
    double along =
        type == 2 ? axial(x - coords[0], y - coords[1]) : radial(x - coords[0], y - coords[1]);
    if (!reaches(along)) {
      return background;
    }
    int step = (int) Math.round(STEPS * Math.clamp(along, 0, 1));
    if (ramp[step] == 0) {
      ramp[step] =
          opaque(colorAt.apply(new float[] {domain[0] + (domain[1] - domain[0]) * step / STEPS}));
    }
    return ramp[step];
  }

  private boolean reaches(double along) {
    return Double.isFinite(along) && (along >= 0 || extendsStart) && (along <= 1 || extendsEnd);
  }

  private double axial(double x, double y) {
    double dx = coords[2] - coords[0];
    double dy = coords[3] - coords[1];
    return (x * dx + y * dy) / (dx * dx + dy * dy);
  }

  /** Returns the last of the circles that pass through a point, or NaN. */
  private double radial(double x, double y) {
    double dx = coords[3] - coords[0];
    double dy = coords[4] - coords[1];
    double radius = coords[2];
    double growth = coords[5] - radius;
    double a = dx * dx + dy * dy - growth * growth;
    double b = x * dx + y * dy + radius * growth;
    double c = x * x + y * y - radius * radius;
    // This form of the roots holds when a is 0 too.
    double q = b + Math.copySign(Math.sqrt(b * b - a * c), b);
    double best = Double.NaN;
    for (double root : new double[] {q / a, c / q}) {
      if (reaches(root) && radius + root * growth >= 0 && (Double.isNaN(best) || root > best)) {
        best = root;
      }
    }
    return best;
  }

  @Override
  public int getTransparency() {
    return TRANSLUCENT;
  }

  @Override
  public PaintContext createContext(
      ColorModel model,
      Rectangle device,
      Rectangle2D user,
      AffineTransform toDevice,
      RenderingHints hints) {
    AffineTransform back = new AffineTransform(toDevice);
    back.concatenate(toPage);
    try {
      back.invert();
    } catch (NoninvertibleTransformException _) {
      back.setToTranslation(Double.NaN, Double.NaN);
    }
    return new PaintContext() {
      @Override
      public ColorModel getColorModel() {
        return ColorModel.getRGBdefault();
      }

      @Override
      public Raster getRaster(int left, int top, int width, int height) {
        supervisor.checkpoint();
        int[] pixels = new int[width * height];
        double[] point = new double[2];
        for (int i = 0; i < pixels.length; i++) {
          int row = i / width;
          point[0] = left + i % width + 0.5;
          point[1] = top + row + 0.5;
          back.transform(point, 0, point, 0, 1);
          pixels[i] = pixel(point[0], point[1]);
        }
        WritableRaster raster = getColorModel().createCompatibleWritableRaster(width, height);
        raster.setDataElements(0, 0, width, height, pixels);
        return raster;
      }

      @Override
      public void dispose() {}
    };
  }
}
