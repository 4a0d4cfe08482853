package dev.tristim.files.internal.pdf.render;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import java.awt.Color;
import java.awt.Paint;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** PDFBox's drawer, with all that chooses or paints a colour taken over. */
class ColorDrawer extends PageDrawer {
  private static final int MOST_SOLIDS = 4096;
  private static final int DARK = 80;
  private static final Color CLEAR = new Color(0, true);

  private record Solid(Space space, List<Float> color, Looks looks) {}

  /** What has been painted with a pattern, which the next glyph or path is likely to use too. */
  private record Last(PDColor color, Matrix base, Looks looks, Paint paint, Memory memory) {}

  final Tools tools;
  private final Map<Solid, Color> solids = new HashMap<>();
  private final IdentityHashMap<PDColor, Paint> gradients = new IdentityHashMap<>();
  private @Nullable Last last;
  private Looks looks;

  ColorDrawer(PageDrawerParameters parameters, Tools tools) throws IOException {
    super(parameters);
    this.tools = tools;
    looks = tools.onPage();
  }

  Looks looks() {
    return looks;
  }

  COSDictionary resources() {
    return getResources().getCOSObject();
  }

  /** Returns a resource, and throws if there is none of that name. */
  COSDictionary resource(COSDictionary resources, COSName kind, @Nullable COSBase name)
      throws IOException {
    if (name instanceof COSName key
        && resources.getDictionaryObject(kind) instanceof COSDictionary named
        && named.getDictionaryObject(key) instanceof COSDictionary found) {
      return found;
    }
    throw new IOException("a resource is missing");
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    String name = operator.getName();
    boolean stroke = Character.isUpperCase(name.charAt(0));
    switch (name) {
      case "g", "G" -> setColor(stroke, choice(COSName.DEVICEGRAY), operands);
      case "rg", "RG" -> setColor(stroke, choice(COSName.DEVICERGB), operands);
      case "k", "K" -> setColor(stroke, choice(COSName.DEVICECMYK), operands);
      case "cs", "CS" -> {
        if (!operands.isEmpty()) {
          Choice choice = choice(operands.getLast());
          setColor(stroke, new PDColor(choice.space.initial(), choice));
        }
      }
      case "sc", "scn", "SC", "SCN" -> {
        PDGraphicsState state = getGraphicsState();
        Space space = spaceOf(stroke ? state.getStrokingColor() : state.getNonStrokingColor());
        setColor(stroke, new Choice(space, resources(), looks), operands);
      }
      default -> super.processOperator(operator, operands);
    }
  }

  private Choice choice(COSBase stated) {
    return new Choice(looks.separator().space(stated, resources()), resources(), looks);
  }

  /** The state starts in PDFBox's own DeviceGray. */
  private Space spaceOf(PDColor color) {
    return color.getColorSpace() instanceof Choice choice
        ? choice.space
        : choice(COSName.DEVICEGRAY).space;
  }

  private void setColor(boolean stroke, Choice choice, List<COSBase> operands) {
    if (operands.size() >= choice.space.components()) {
      setColor(stroke, new PDColor(new COSArray(operands), choice));
    }
  }

  private void setColor(boolean stroke, PDColor color) {
    if (!isShouldProcessColorOperators()) {
      return;
    }
    if (stroke) {
      getGraphicsState().setStrokingColor(color);
    } else {
      getGraphicsState().setNonStrokingColor(color);
    }
  }

  @Override
  protected Paint getPaint(PDColor color) throws IOException {
    tools.limits().checkpoint();
    if (gradients.containsKey(color)) {
      return gradients.get(color);
    }
    Space space = spaceOf(color);
    if (space.isPattern()) {
      return color.isPattern() ? pattern(color, (Choice) color.getColorSpace()) : CLEAR;
    }
    if (solids.size() == MOST_SOLIDS) {
      solids.clear();
    }
    float[] values = color.getComponents();
    List<Float> key = IntStream.range(0, values.length).mapToObj(i -> values[i]).toList();
    Color solid = solids.computeIfAbsent(new Solid(space, key, looks), _ -> solid(space, values));
    noteOverprint(color, space, solid);
    return solid;
  }

  private Color solid(Space space, float[] values) {
    if (looks.isNone(space)) {
      return CLEAR;
    }
    float[] rgb = looks.of(space, Use.LINE_ART).apply(values);
    return new Color(Math.clamp(rgb[0], 0, 1), Math.clamp(rgb[1], 0, 1), Math.clamp(rgb[2], 0, 1));
  }

  /** Black looks much the same over anything, and CMYK without mode 1 covers what is below it. */
  private void noteOverprint(PDColor color, Space space, Color shown) {
    PDGraphicsState state = getGraphicsState();
    if (tools.view().printed()
        && (color.equals(state.getStrokingColor())
            ? state.isOverprint()
            : state.isNonStrokingOverprint())
        && (!space.isDeviceCmyk() || state.getOverprintMode() == 1)
        && Math.max(shown.getRed(), Math.max(shown.getGreen(), shown.getBlue())) > DARK) {
      tools.flaws().add("colours that overprint are drawn as if they did not");
    }
  }

  private Paint pattern(PDColor color, Choice choice) throws IOException {
    Matrix base = getInitialMatrix();
    if (last != null
        && last.color.equals(color)
        && last.base.equals(base)
        && last.looks.equals(looks)) {
      return last.paint;
    }
    forgetPattern();
    COSDictionary stated = resource(choice.resources, COSName.PATTERN, color.getPatternName());
    Memory account = tools.limits().memory().part();
    Paint paint;
    if (stated instanceof COSStream tiling && stated.getInt(COSName.PATTERN_TYPE) == 1) {
      if (MaskedTiles.hasMask(tiling)) {
        tools.flaws().add("a pattern with a soft mask may be drawn wrongly");
      }
      Space under = choice.space.base();
      Choice ink = under == null ? null : new Choice(under, choice.resources, looks);
      paint =
          super.getPaint(tools.patterns().tiles(tiling, base, color.getComponents(), ink, account));
    } else if (stated.getDictionaryObject(COSName.SHADING) instanceof COSDictionary shading) {
      Matrix matrix =
          Matrix.concatenate(base, Matrix.createMatrix(stated.getDictionaryObject(COSName.MATRIX)));
      paint = tools.patterns().shading(shading, choice.resources, looks, matrix, true, account);
    } else {
      throw new IOException("a pattern is damaged");
    }
    forgetPattern(); // The tile may have used one.
    last = new Last(color, base, looks, paint, account);
    return paint;
  }

  private void forgetPattern() {
    if (last != null) {
      last.memory.close();
      last = null;
    }
  }

  /** Fills the clip as a path, so that PDFBox still applies the layers and the soft mask. */
  @Override
  public void shadingFill(COSName name) throws IOException {
    PDGraphicsState state = getGraphicsState();
    Matrix matrix = state.getCurrentTransformationMatrix();
    PDColor before = state.getNonStrokingColor();
    PDColor gradient = new PDColor(new float[1], PDDeviceGray.INSTANCE);
    try (Memory account = tools.limits().memory().part()) {
      COSDictionary shading = resource(resources(), COSName.SHADING, name);
      COSArray box = shading.getCOSArray(COSName.BBOX);
      gradients.put(
          gradient, tools.patterns().shading(shading, resources(), looks, matrix, false, account));
      state.setNonStrokingColor(gradient);
      getLinePath().reset();
      getLinePath()
          .append(
              box == null
                  ? state.getCurrentClippingPath().getBounds()
                  : new PDRectangle(box).transform(matrix),
              false);
      fillPath(Path2D.WIND_NON_ZERO);
    } finally {
      gradients.remove(gradient);
      state.setNonStrokingColor(before);
    }
  }

  @Override
  protected void processSoftMask(PDTransparencyGroup group) throws IOException {
    Looks before = looks;
    looks = tools.inMasks();
    try {
      super.processSoftMask(group);
    } finally {
      looks = before;
    }
  }
}
