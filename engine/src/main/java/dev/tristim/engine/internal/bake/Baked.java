package dev.tristim.engine.internal.bake;

import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import java.util.ArrayList;
import java.util.List;

/**
 * A chain as one table.
 *
 * @param shapers from the input's integer encoding, scaled to 0..1, to the table's axes
 * @param finish from the table to the output, in its integer encoding if the target has 16 bits
 */
public record Baked(Curves shapers, Table table, Curves finish, Target target) {
  /** Returns the stages between two spaces in their own units, with no pin. */
  public Chain toChain(Space input, Space output) {
    List<Stage> stages =
        new ArrayList<>(
            List.of(Curves.of(input.channels(), input::encoding), shapers, table, finish));
    if (target.sixteenBits()) {
      stages.add(Curves.of(output.channels(), output::decoding));
    }
    return new Chain(input, output, stages);
  }

  /** Returns whether the table's axes are the input's own. */
  public boolean isPlain() {
    return shapers.curves().stream().allMatch(curve -> curve.parts().isEmpty());
  }
}
