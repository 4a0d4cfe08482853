package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import java.awt.geom.AffineTransform;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.jspecify.annotations.Nullable;

/**
 * As much of the graphics state (8.4) as colour depends on. Its fields hold values that never
 * change.
 */
final class State {
  Brush fill;
  Brush stroke;
  Rendering rendering;
  Overprint overprint = Overprint.OFF;
  Overprint writtenOverprint = Overprint.OFF;
  int textMode;
  float fontSize;

  /** What the font's glyphs paint, if they have colours of their own. */
  @Nullable Facts glyphs;

  /** From user space to the stream's own. */
  AffineTransform matrix = new AffineTransform();

  /** The size of the stream's own unit on the page. */
  double scale = 1;

  boolean fillsTranslucently;
  boolean strokesTranslucently;
  boolean blends;
  boolean masks;

  State(Brush brush, Rendering rendering) {
    fill = brush;
    stroke = brush;
    this.rendering = rendering;
  }

  /** Returns the state in which a page begins. */
  static State first(Separator separator, Resources resources, Rendering rendering) {
    return new State(
        Brush.initial(separator.space(COSName.DEVICEGRAY, resources.dictionary())), rendering);
  }

  State copy() {
    State copy = forForm(new AffineTransform());
    copy.matrix = matrix;
    copy.scale = scale;
    copy.fillsTranslucently = fillsTranslucently;
    copy.strokesTranslucently = strokesTranslucently;
    copy.blends = blends;
    copy.masks = masks;
    return copy;
  }

  /**
   * Returns the state in which a form begins. The transparency that it inherits is its user's to
   * report.
   */
  State forForm(AffineTransform formMatrix) {
    State inner = new State(fill, rendering);
    inner.stroke = stroke;
    inner.overprint = overprint;
    inner.writtenOverprint = writtenOverprint;
    inner.textMode = textMode;
    inner.fontSize = fontSize;
    inner.glyphs = glyphs;
    inner.scale = heightOnPage(formMatrix);
    return inner;
  }

  Brush brush(boolean stroking) {
    return stroking ? stroke : fill;
  }

  void setBrush(boolean stroking, Brush brush) {
    if (stroking) {
      stroke = brush;
    } else {
      fill = brush;
    }
  }

  /** Returns the matrix from a space within user space to the stream's own. */
  AffineTransform within(AffineTransform inner) {
    AffineTransform product = new AffineTransform(matrix);
    product.concatenate(inner);
    return product;
  }

  /** Returns the size on the page of one upright unit of a space within user space. */
  double heightOnPage(AffineTransform inner) {
    AffineTransform product = within(inner);
    return scale * StrictMath.hypot(product.getShearX(), product.getScaleY());
  }

  boolean isTransparent(boolean stroking) {
    return blends || masks || (stroking ? strokesTranslucently : fillsTranslucently);
  }

  /** Applies a graphics state parameter dictionary (8.4.5). */
  void apply(COSDictionary parameters) {
    overprint = overprint.after(parameters);
    writtenOverprint = writtenOverprint.after(parameters);
    rendering = renderingAfter(rendering, parameters);
    if (parameters.getDictionaryObject(COSName.CA_NS) instanceof COSNumber alpha) {
      fillsTranslucently = alpha.floatValue() < 1;
    }
    if (parameters.getDictionaryObject(COSName.CA) instanceof COSNumber alpha) {
      strokesTranslucently = alpha.floatValue() < 1;
    }
    COSBase mode = parameters.getDictionaryObject(COSName.BM);
    if ((mode instanceof COSArray modes && modes.size() > 0 ? modes.getObject(0) : mode)
        instanceof COSName name) {
      blends = !name.equals(COSName.NORMAL) && !name.equals(COSName.COMPATIBLE);
    }
    if (parameters.getDictionaryObject(COSName.SMASK) != null) {
      masks = parameters.getCOSDictionary(COSName.SMASK) != null;
    }
  }

  private static Rendering renderingAfter(Rendering before, COSDictionary parameters) {
    String intent = parameters.getNameAsString(COSName.RI);
    String blackPoint = parameters.getNameAsString("UseBlackPtComp");
    Rendering after = intent == null ? before : before.withIntent(intent);
    return blackPoint == null ? after : after.withBlackPoint(blackPoint);
  }
}
