package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.icc.calculator.CalculatorReader;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.LutReader;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lowers a multiProcessElementsType. Its values are in real units, and nothing is clipped. */
public final class ElementReader {
  private static final int MAX_ELEMENTS = 1024;

  /** The size is part of an element, since some tell their form by it. */
  private record Place(int start, int size) {}

  private final Map<Place, List<Stage>> elementsByPlace = new HashMap<>();
  private final Budget budget;
  private final ElementContext context;
  private final CalculatorReader calculators;
  private final CurveReader curves;
  private final TableReader tables;
  private final LateBindingReader lateBinding;

  private ElementReader(ElementContext context) {
    this.context = context;
    budget = new Budget(context.shared());
    calculators = new CalculatorReader(context.environment(), this::lower, context.shared()::spend);
    curves = new CurveReader(context.version5(), budget, this::lower);
    tables = new TableReader(context, budget);
    lateBinding = new LateBindingReader(context, tables, budget);
  }

  /**
   * Returns the tag's stages.
   *
   * @throws UnknownElementException if the tag must give way to another
   */
  public static Chain read(Block tag, Space input, Space output, ElementContext context) {
    tag.expectType("mpet");
    // Sparse matrices are counted by the size of a buffer, so their element is checked instead.
    int outputs = output.kind() == Space.Kind.BISPECTRAL ? output.channels() : tag.u16(10);
    LutReader.checkChannels(tag.u16(8), outputs, input, output);
    long count = tag.u32(12);
    tag.require(16, 8 * count, "a list of " + count + " elements");
    Errors.checkLimit(count, MAX_ELEMENTS, "processing elements");
    ElementReader reader = new ElementReader(context);
    List<Stage> stages = new ArrayList<>();
    int channels = input.channels();
    for (int i = 0; i < count; i++) {
      int position = 16 + 8 * i;
      int inputs = channels;
      stages.addAll(
          Errors.in(
              "element " + (i + 1), () -> reader.next(tag.positioned(position), inputs, output)));
      channels = stages.getLast().outputs();
    }
    if (channels != output.channels()) {
      throw Errors.invalid(
          "its elements end with %d channels, not %d", channels, output.channels());
    }
    return new Chain(input, output, stages);
  }

  private List<Stage> next(Block element, int inputs, Space output) {
    List<Stage> stages =
        context.version5() && element.signature(0).equals("smet")
            ? List.of(tables.sparseMatrices(element, output))
            : lower(element);
    if (Channels.inputs(element) != inputs) {
      throw Errors.invalid("it takes %d channels, but gets %d", Channels.inputs(element), inputs);
    }
    budget.apply(stages);
    return stages;
  }

  /**
   * Returns one element as one or more stages, between the channel counts that it states. Elements
   * may share their data, and are then read once.
   */
  List<Stage> lower(Block element) {
    Place place = new Place(element.start(), element.size());
    List<Stage> stages = elementsByPlace.get(place);
    if (stages == null) {
      stages = anyVersion(element);
      elementsByPlace.put(place, stages);
    }
    return stages;
  }

  private List<Stage> anyVersion(Block element) {
    return switch (element.signature(0)) {
      case "cvst" -> List.of(curves.set(element));
      case "matf" -> matrix(element);
      case "clut" -> List.of(tables.plain(element));
      case "bACS", "eACS" -> List.of(Curves.all(Channels.same(element), Curve.Linear.IDENTITY));
      case String _ when context.version5() -> version5(element);
      default -> throw unknown(element);
    };
  }

  private List<Stage> version5(Block element) {
    return switch (element.signature(0)) {
      case "calc" -> calculators.read(element);
      case "xclt" -> List.of(tables.extended(element));
      case "tint" -> List.of(TableReader.tints(element));
      case "smet" -> throw Errors.invalid("a sparse matrix element cannot be part of another");
      case "tmap" -> List.of(ToneMapReader.read(element, curves, budget));
      case "XtoJ" -> new AppearanceModel(element).toJab();
      case "JtoX" -> new AppearanceModel(element).toXyz();
      case "emtx" -> List.of(lateBinding.emissionMatrix(element));
      case "iemx" -> List.of(lateBinding.inverseEmissionMatrix(element));
      case "eobs" -> lateBinding.observer(element, LateBindingReader.Spectra.EMISSION);
      case "robs" -> lateBinding.observer(element, LateBindingReader.Spectra.REFLECTANCE);
      case "eclt" -> List.of(lateBinding.table(element, LateBindingReader.Spectra.EMISSION));
      case "rclt" -> List.of(lateBinding.table(element, LateBindingReader.Spectra.REFLECTANCE));
      default -> throw unknown(element);
    };
  }

  private UnknownElementException unknown(Block element) {
    return new UnknownElementException(
        "processing element "
            + Text.quote(element.signature(0))
            + (context.version5() ? "" : " in a profile before version 5"));
  }

  /** iccDEV also writes a matrix with no offsets, and one with nothing else. Their size tells. */
  private List<Stage> matrix(Block element) {
    int inputs = Channels.inputs(element);
    int outputs = Channels.outputs(element);
    long count = (long) inputs * outputs;
    if (context.version5() && inputs > 0 && element.size() == 12 + 4 * count) {
      return List.of(Matrix.ofRows(inputs, element.doubles(12, count)));
    }
    if (context.version5() && inputs > 0 && element.size() == 12 + 4 * outputs) {
      // Through one channel, so that no zeros are held for every pair of channels.
      budget.makeValues(inputs);
      return List.of(
          Matrix.ofRows(inputs, new double[inputs]),
          new Matrix(1, new double[outputs], element.doubles(12, outputs)));
    }
    double[] coefficients = element.doubles(12, count);
    return List.of(
        new Matrix(inputs, coefficients, element.doubles(12 + 4 * coefficients.length, outputs)));
  }
}
