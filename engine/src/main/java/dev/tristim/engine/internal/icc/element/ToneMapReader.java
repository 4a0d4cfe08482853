package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.stage.DataflowBuilder;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Value;
import dev.tristim.engine.internal.support.Errors;
import java.util.ArrayList;
import java.util.List;

/** Lowers a tone map element (ICC.2 11.2.15), whose last input is the luminance. */
final class ToneMapReader {
  /** About what the formula of one channel holds, in numbers of four bytes. */
  private static final int VALUES_PER_CHANNEL = 128;

  private ToneMapReader() {}

  static Stage read(Block element, CurveReader curves, Budget budget) {
    int outputs = Channels.outputs(element);
    Channels.expect(element, outputs + 1, outputs);
    element.require(20, 8L * outputs, "a list of " + outputs + " mapping functions");
    budget.makeValues((long) VALUES_PER_CHANNEL * outputs);
    Curve curve = Errors.in("luminance curve", () -> curves.curve(element.positioned(12)));
    DataflowBuilder flow = new DataflowBuilder(outputs + 1);
    Value luminance = flow.input(outputs).apply(curve);
    List<Value> mapped = new ArrayList<>();
    for (int channel = 0; channel < outputs; channel++) {
      int position = 20 + 8 * channel;
      Value x = flow.input(channel);
      mapped.add(
          Errors.in(
              "mapping function " + (channel + 1),
              () -> map(element.positioned(position), x, luminance)));
    }
    return flow.build(mapped);
  }

  /** {@code a M (x + b) + c}, the only function that is defined. */
  private static Value map(Block function, Value x, Value luminance) {
    function.expectType("mapf");
    if (function.u16(8) != 0) {
      throw new UnknownElementException("tone mapping function " + function.u16(8));
    }
    double[] p = function.doubles(12, 3);
    return luminance.times(p[0]).times(x.plus(p[1])).plus(p[2]);
  }
}
