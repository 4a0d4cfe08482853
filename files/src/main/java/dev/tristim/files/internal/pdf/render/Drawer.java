package dev.tristim.files.internal.pdf.render;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.content.InlineImage;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.job.OverBudgetException;
import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.MissingOperandException;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.state.EmptyGraphicsStackException;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroupAttributes;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.pattern.PDTilingPattern;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** Adds to the colours what else PDFBox must not load by itself: images, fonts and groups. */
final class Drawer extends ColorDrawer {
  private static final int MOST_SAVED_STATES = 4096;

  Drawer(PageDrawerParameters parameters, Tools tools) throws IOException {
    super(parameters, tools);
  }

  @Override
  protected void processOperator(Operator operator, @Nullable List<COSBase> given)
      throws IOException {
    // PDFBox gives null where one operator stands for others.
    List<COSBase> operands = given == null ? List.of() : given;
    tools.limits().checkpoint();
    if (getGraphicsStackSize() > MOST_SAVED_STATES) {
      throw new PdfException("it saves more than " + MOST_SAVED_STATES + " graphics states");
    }
    COSBase first = operands.isEmpty() ? null : operands.getFirst();
    try {
      switch (operator.getName()) {
        case "gs" ->
            tools
                .parameters()
                .of(resource(resources(), COSName.EXT_G_STATE, first))
                .copyIntoGraphicsState(getGraphicsState());
        case "BI" -> drawInline(operator);
        case "Tf" -> {
          if (first instanceof COSName name
              && resources().getDictionaryObject(COSName.FONT) instanceof COSDictionary fonts) {
            tools.limits().chargeFont(fonts.getItem(name));
          }
          super.processOperator(operator, operands);
        }
        default -> super.processOperator(operator, operands);
      }
    } catch (IOException e) {
      operatorException(operator, operands, e);
    }
  }

  /** A viewer draws the rest of a page around what is damaged. */
  @Override
  protected void operatorException(Operator operator, List<COSBase> operands, IOException failure)
      throws IOException {
    if (failure instanceof OverBudgetException) {
      throw failure;
    }
    if (!(failure instanceof EmptyGraphicsStackException
            || failure instanceof MissingOperandException)
        && tools.flaws().size() < 3) {
      String cause = String.valueOf(failure.getMessage()).replaceAll("[^ -~]", "?");
      tools
          .flaws()
          .add("something is left out (" + cause.substring(0, Math.min(100, cause.length())) + ")");
    }
  }

  private void drawInline(Operator operator) throws IOException {
    if (operator.getImageData() == null) {
      return;
    }
    try (COSStream image = new COSStream()) {
      image.addAll(InlineImage.speltOutEntries(operator.getImageParameters()));
      try (OutputStream data = image.createRawOutputStream()) {
        data.write(operator.getImageData());
      }
      draw(image);
    }
  }

  @Override
  public void drawImage(PDImage image) throws IOException {
    draw((COSStream) image.getCOSObject());
  }

  private void draw(COSStream image) throws IOException {
    AffineTransform toPage =
        getGraphicsState().getCurrentTransformationMatrix().createAffineTransform();
    AffineTransform toPixels = AffineTransform.getScaleInstance(tools.scale(), tools.scale());
    toPixels.concatenate(toPage);
    try (Memory account = tools.limits().memory().part()) {
      BufferedImage picture = tools.pictures().of(image, resources(), looks(), toPixels, account);
      if (Pictures.isStencil(image)) {
        picture =
            Pictures.painted(
                picture, getPaint(getGraphicsState().getNonStrokingColor()), toPage, account);
      }
      beginMarkedContentSequence(COSName.OC, image.getCOSDictionary(COSName.OC));
      super.drawImage(Pictures.standIn(picture, image));
      endMarkedContentSequence();
    }
  }

  @Override
  public void fillPath(int windingRule) throws IOException {
    PDColor color = getGraphicsState().getNonStrokingColor();
    if (color.isPattern()
        && color.getColorSpace() instanceof Choice choice
        && choice.resources.getDictionaryObject(COSName.PATTERN) instanceof COSDictionary patterns
        && patterns.getDictionaryObject(color.getPatternName()) instanceof COSStream pattern
        && MaskedTiles.hasMask(pattern)) {
      List<Matrix> cells =
          MaskedTiles.cells(
              new PDTilingPattern(pattern), getInitialMatrix(), getLinePath().getBounds2D());
      if (cells != null) {
        getLinePath().setWindingRule(windingRule);
        fillWithCells(pattern, cells);
        return;
      }
    }
    super.fillPath(windingRule);
  }

  private void fillWithCells(COSStream pattern, List<Matrix> cells) throws IOException {
    PDTransparencyGroup cell =
        new PDTransparencyGroup(pattern, getResources().getResourceCache()) {
          @Override
          public Matrix getMatrix() {
            return new Matrix();
          }
        };
    saveGraphicsState();
    try {
      PDGraphicsState state = getGraphicsState();
      state.intersectClippingPath(new GeneralPath(getLinePath()));
      getLinePath().reset();
      state.setStrokingColor(PDDeviceGray.INSTANCE.getInitialColor());
      state.setNonStrokingColor(PDDeviceGray.INSTANCE.getInitialColor());
      for (Matrix place : cells) {
        state.setCurrentTransformationMatrix(place);
        showTransparencyGroup(cell);
      }
    } finally {
      restoreGraphicsState();
    }
  }

  @Override
  public void showTransparencyGroup(PDTransparencyGroup form) throws IOException {
    PDTransparencyGroupAttributes attributes =
        new PDTransparencyGroupAttributes(Parameters.group(form.getCOSObject()));
    super.showTransparencyGroup(
        new PDTransparencyGroup(form.getCOSObject(), getResources().getResourceCache()) {
          @Override
          public PDTransparencyGroupAttributes getGroup() {
            return attributes;
          }

          @Override
          public Matrix getMatrix() {
            return form.getMatrix();
          }
        });
  }

  /** Each group and soft mask has a picture of its own, no larger than the clip. */
  @Override
  protected void processTransparencyGroup(PDTransparencyGroup group) throws IOException {
    PDGraphicsState state = getGraphicsState();
    Rectangle2D area = state.getCurrentClippingPath().getBounds2D();
    if (group.getBBox() != null) {
      area =
          area.createIntersection(
              group
                  .getBBox()
                  .transform(
                      Matrix.concatenate(state.getCurrentTransformationMatrix(), group.getMatrix()))
                  .getBounds2D());
    }
    try (Memory account = tools.limits().memory().part()) {
      account.reserve(
          "a transparency group",
          area.isEmpty()
              ? 0
              : 5 * area.getWidth() * area.getHeight() * tools.scale() * tools.scale());
      super.processTransparencyGroup(group);
    }
  }

  /** Draws only what prints. PDFBox would make up an appearance, in colours that the file lacks. */
  @Override
  public void showAnnotation(PDAnnotation annotation) throws IOException {
    if (annotation.isPrinted() && annotation.getNormalAppearanceStream() != null) {
      PDAnnotation copy =
          PDAnnotation.createAnnotation(new COSDictionary(annotation.getCOSObject()));
      copy.setNoRotate(false);
      copy.setNoView(false);
      super.showAnnotation(copy);
    }
  }
}
