package dev.tristim.files.internal.pdf.render;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.function.PdfFunction;
import dev.tristim.files.internal.pdf.shading.Shadings;
import java.awt.Paint;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.pattern.PDTilingPattern;
import org.apache.pdfbox.pdmodel.graphics.shading.PDShading;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** Prepares gradients and tiles for PDFBox to paint, in our colours and within the limits. */
final class Patterns {
  /** PDFBox makes objects of each triangle of a mesh, and many triangles of each patch. */
  private static final int BYTES_PER_TRIANGLE_BYTE = 32;

  private static final int BYTES_PER_PATCH_BYTE = 256;
  private static final int PIXELS_PER_CHECK = 1 << 12;

  private final Shadings shadings;
  private final Streams streams;
  private final Limits limits;
  private final double scale;
  private final double pageSpan;
  private int pixels;

  /** Takes the pixels to a point, and the page's width plus its height in points. */
  Patterns(Shadings shadings, Streams streams, Limits limits, double scale, double pageSpan) {
    this.shadings = shadings;
    this.streams = streams;
    this.limits = limits;
    this.scale = scale;
    this.pageSpan = pageSpan;
  }

  /**
   * Returns the paint of a shading. The account must outlast its use.
   *
   * @param asPattern whether its background is painted too
   */
  Paint shading(
      COSDictionary stated,
      COSDictionary resources,
      Looks looks,
      Matrix matrix,
      boolean asPattern,
      Memory account)
      throws IOException {
    Shadings.Converted converted =
        shadings.convert(stated, resources, looks.separator(), Rendering.UNSTATED);
    COSDictionary copy;
    if (converted.shading() instanceof COSStream mesh) {
      boolean patches = mesh.getInt(COSName.SHADING_TYPE) > PDShading.SHADING_TYPE5;
      double table = Math.pow(pageSpan * scale, 2);
      account.reserve(
          "a mesh",
          table
              + (double) limits.size(mesh)
                  * (patches ? BYTES_PER_PATCH_BYTE : BYTES_PER_TRIANGLE_BYTE));
      copy = streams.copy(mesh);
    } else {
      copy = new COSDictionary(converted.shading());
    }
    if (!asPattern) {
      copy.removeItem(COSName.BACKGROUND);
    }
    COSBase result = copy.getDictionaryObject(COSName.COLORSPACE);
    RgbSpace space =
        new RgbSpace(
            looks.separator().space(result, resources).components(),
            checked(looks.ofResults(converted.space(), Use.IMAGE, result)));
    COSBase function = copy.getDictionaryObject(COSName.FUNCTION);
    if (function != null && copy.getInt(COSName.SHADING_TYPE) <= PDShading.SHADING_TYPE3) {
      return new Gradient(
          copy, PdfFunction.read(function, streams, account), space::toRGB, matrix, limits);
    }
    limits.chargeFunction(function);
    PDShading mesh = PDShading.create(copy);
    mesh.setColorSpace(
        new RgbSpace(space.getNumberOfComponents(), color -> rounded(space.toRGB(color))));
    return mesh.toPaint(matrix);
  }

  /** A mesh is painted in one call, so its colours are the only place to stop it. */
  private UnaryOperator<float[]> checked(UnaryOperator<float[]> toRgb) {
    return color -> {
      if (++pixels % PIXELS_PER_CHECK == 0) {
        limits.checkpoint();
      }
      return toRgb.apply(color);
    };
  }

  /** PDFBox rounds a mesh's colours down, and lets them overflow. */
  private static float[] rounded(float[] rgb) {
    for (int c = 0; c < rgb.length; c++) {
      rgb[c] = Math.clamp(rgb[c] + 0.5f / 255, 0, 1);
    }
    return rgb;
  }

  /**
   * Returns a tiling pattern as a colour for PDFBox, which draws one whole step of it into a
   * picture. A step that is far wider than the page is shortened first.
   */
  PDColor tiles(
      COSStream stated,
      Matrix base,
      float[] color,
      @Nullable PDColorSpace colorSpace,
      Memory account)
      throws IOException {
    PDTilingPattern pattern = new PDTilingPattern(streams.copy(stated));
    PDRectangle box = pattern.getBBox();
    if (box == null) {
      throw new IOException("a pattern has no BBox");
    }
    Matrix matrix = Matrix.concatenate(base, pattern.getMatrix());
    float scaleX = Math.abs(matrix.getScalingFactorX());
    float scaleY = Math.abs(matrix.getScalingFactorY());
    pattern.setXStep(step(pattern.getXStep(), box.getWidth(), scaleX));
    pattern.setYStep(step(pattern.getYStep(), box.getHeight(), scaleY));
    float width = Math.abs(pattern.getXStep());
    float height = Math.abs(pattern.getYStep());
    pattern.setBBox(
        new PDRectangle(
            box.getLowerLeftX(),
            box.getLowerLeftY(),
            Math.min(width, box.getWidth()),
            Math.min(height, box.getHeight())));
    account.reserve(
        "a pattern", Integer.BYTES * (width * scaleX * scale + 1) * (height * scaleY * scale + 1));
    PDResources holder = new PDResources();
    return new PDColor(
        color,
        holder.add(pattern),
        colorSpace == null ? new PDPattern(holder) : new PDPattern(holder, colorSpace));
  }

  private float step(float stated, float cell, float toPoints) {
    return stated == 0
        ? cell
        : (float)
            Math.copySign(Math.min(Math.abs(stated), Math.max(cell, pageSpan / toPoints)), stated);
  }
}
