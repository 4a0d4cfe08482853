package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.Grids;
import dev.tristim.engine.internal.icc.tag.LutReader;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lowers a multiProcessElementsType. Its values are in real units, and nothing is clipped. */
public final class ElementReader {
  private static final int MAX_ELEMENTS = 1024;

  /** Elements may share their data, and are then read once. */
  private final Map<Integer, List<Stage>> elementsByStart = new HashMap<>();

  private final ElementContext context;

  private ElementReader(ElementContext context) {
    this.context = context;
  }

  /**
   * Returns the tag's stages.
   *
   * @throws UnknownElementException if the tag must give way to another
   */
  public static Chain read(Block tag, Space input, Space output, ElementContext context) {
    tag.expectType("mpet");
    LutReader.checkChannels(tag.u16(8), tag.u16(10), input, output);
    long count = tag.u32(12);
    tag.require(16, 8 * count, "a list of " + count + " elements");
    Errors.checkLimit(count, MAX_ELEMENTS, "processing elements");
    ElementReader reader = new ElementReader(context);
    List<Stage> stages = new ArrayList<>();
    int channels = input.channels();
    for (int i = 0; i < count; i++) {
      int position = 16 + 8 * i;
      int inputs = channels;
      Block element = Errors.in("element " + (i + 1), () -> tag.positioned(position));
      stages.addAll(Errors.in("element " + (i + 1), () -> reader.element(element, inputs)));
      channels = element.u16(10);
    }
    if (channels != output.channels()) {
      throw Errors.invalid(
          "its elements end with %d channels, not %d", channels, output.channels());
    }
    return new Chain(input, output, stages);
  }

  private List<Stage> element(Block element, int inputs) {
    List<Stage> stages = elementsByStart.get(element.start());
    if (stages == null) {
      stages = lower(element);
      elementsByStart.put(element.start(), stages);
    }
    if (element.u16(8) != inputs) {
      throw Errors.invalid("it takes %d channels, but gets %d", element.u16(8), inputs);
    }
    return stages;
  }

  private List<Stage> lower(Block element) {
    return switch (element.signature(0)) {
      case "cvst" -> List.of(CurveSetReader.read(element, sameChannels(element)));
      case "matf" -> List.of(matrix(element));
      case "clut" -> List.of(table(element));
      case "bACS", "eACS" -> List.of(Curves.all(sameChannels(element), Curve.Linear.IDENTITY));
      default ->
          throw new UnknownElementException(
              "processing element "
                  + Text.quote(element.signature(0))
                  + (context.version5() ? "" : " in a profile before version 5"));
    };
  }

  private static int outputs(Block element) {
    if (element.u16(10) == 0) {
      throw Errors.invalid("it has no output channels");
    }
    return element.u16(10);
  }

  private static int sameChannels(Block element) {
    if (element.u16(8) != outputs(element)) {
      throw Errors.invalid("it has %d inputs but %d outputs", element.u16(8), element.u16(10));
    }
    return element.u16(8);
  }

  private static Matrix matrix(Block element) {
    int inputs = element.u16(8);
    double[] coefficients = element.doubles(12, (long) inputs * outputs(element));
    return new Matrix(
        inputs, coefficients, element.doubles(12 + 4 * coefficients.length, outputs(element)));
  }

  private static Table table(Block element) {
    int[] gridPoints = Grids.points(element, 12, element.u16(8));
    return Grids.read(
        element,
        28,
        gridPoints,
        outputs(element),
        NumberType.FLOAT32,
        Table.Interpolation.MULTILINEAR);
  }
}
