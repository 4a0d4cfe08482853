package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.testing.MadePdf;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.pattern.PDTilingPattern;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;

/** What a page paints, in order, as PDFBox's own interpreter finds it. */
final class Paints extends PDFGraphicsStreamEngine {
  /**
   * One object.
   *
   * @param byZeros whether it overprints under mode 1
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Paint(String space, float[] values, boolean overprints, boolean byZeros) {}

  private final List<Paint> found = new ArrayList<>();

  private Paints(PDPage page) {
    super(page);
  }

  static List<Paint> of(MadePdf.Converted converted) throws IOException {
    List<Paint> all = new ArrayList<>();
    try (PDDocument document = Loader.loadPDF(converted.bytes())) {
      for (PDPage page : document.getPages()) {
        Paints paints = new Paints(page);
        paints.processPage(page);
        for (PDAnnotation annotation : page.getAnnotations()) {
          paints.showAnnotation(annotation);
        }
        all.addAll(paints.found);
      }
    }
    return all;
  }

  private void note(boolean stroking) throws IOException {
    PDGraphicsState state = getGraphicsState();
    PDColor color = stroking ? state.getStrokingColor() : state.getNonStrokingColor();
    if ((stroking ? state.getStrokingColorSpace() : state.getNonStrokingColorSpace())
        instanceof PDPattern space) {
      PDTilingPattern tile = (PDTilingPattern) space.getPattern(color);
      boolean colored = tile.getPaintType() == 1;
      processTilingPattern(
          tile, colored ? null : color, colored ? null : space.getUnderlyingColorSpace());
      return;
    }
    boolean overprints = stroking ? state.isOverprint() : state.isNonStrokingOverprint();
    String space =
        (stroking ? state.getStrokingColorSpace() : state.getNonStrokingColorSpace()).getName();
    found.add(
        new Paint(
            space, color.getComponents(), overprints, overprints && state.getOverprintMode() == 1));
  }

  @Override
  public void fillPath(int rule) throws IOException {
    note(false);
  }

  @Override
  public void strokePath() throws IOException {
    note(true);
  }

  @Override
  public void fillAndStrokePath(int rule) throws IOException {
    note(false);
    note(true);
  }

  @Override
  public void drawImage(PDImage image) throws IOException {
    try (InputStream in = image.createInputStream()) {
      byte[] samples = in.readAllBytes();
      float[] values = new float[samples.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = (samples[i] & 0xff) / 255f;
      }
      found.add(new Paint(image.getColorSpace().getName(), values, false, false));
    }
  }

  @Override
  public void appendRectangle(Point2D a, Point2D b, Point2D c, Point2D d) {}

  @Override
  public void clip(int rule) {}

  @Override
  public void moveTo(float x, float y) {}

  @Override
  public void lineTo(float x, float y) {}

  @Override
  public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {}

  @Override
  public Point2D getCurrentPoint() {
    return new Point2D.Float();
  }

  @Override
  public void closePath() {}

  @Override
  public void endPath() {}

  @Override
  public void shadingFill(COSName name) {}
}
