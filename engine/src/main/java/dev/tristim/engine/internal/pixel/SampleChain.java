package dev.tristim.engine.internal.pixel;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Range;
import dev.tristim.engine.internal.stage.Stage;
import java.util.ArrayList;
import java.util.List;

/** Extends a chain at both ends, so that it takes and gives samples instead of colour values. */
final class SampleChain {
  private SampleChain() {}

  static Chain of(Chain chain, Layout input, Layout output) {
    List<Stage> stages = new ArrayList<>();
    stages.add(Curves.of(chain.input().channels(), input::decoding));
    stages.addAll(chain.stages());
    stages.add(Curves.of(chain.output().channels(), output::encoding));
    return chain
        .withStages(stages)
        .withPins(chain.pins().stream().map(pin -> encode(pin, input, output)).toList());
  }

  private static Pin encode(Pin pin, Layout input, Layout output) {
    List<Range> inputs = new ArrayList<>();
    for (Range range : pin.inputs()) {
      Curve encoding = input.encoding(inputs.size());
      inputs.add(new Range(encoding.valueAt(range.low()), encoding.valueAt(range.high())));
    }
    List<Double> outputs = new ArrayList<>();
    for (double value : pin.outputs()) {
      outputs.add(output.encoding(outputs.size()).valueAt(value));
    }
    return new Pin(pin.color(), inputs, outputs);
  }
}
