package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves a matrix into the table before it. Interpolation is linear in the nodes, so the function
 * stays.
 */
final class TableFolder {
  private TableFolder() {}

  static List<Stage> fold(ProgramBuilder program, List<Stage> stages) {
    List<Stage> done = new ArrayList<>();
    for (Stage stage : stages) {
      int last = done.size() - 1;
      int at = last > 0 && done.get(last) instanceof Curves ? last - 1 : last;
      if (stage instanceof Matrix matrix
          && at >= 0
          && done.get(at) instanceof Table table
          && matrix.outputs() <= table.outputs()
          && table.values().length <= TablePlanner.MAX_COPIED_VALUES
          && (at == last
              || (done.get(last) instanceof Curves curves && leaveAlone(curves, table)))) {
        done.subList(at, done.size()).clear();
        done.add(table.then(matrix));
        program.retain(done.getLast().retainedBytes());
      } else {
        done.add(stage);
      }
    }
    return done;
  }

  /** Returns whether the curves are only clips that no node reaches past. */
  private static boolean leaveAlone(Curves curves, Table table) {
    return IntStream.range(0, table.outputs())
        .allMatch(
            output ->
                curves.curves().get(output).parts().stream()
                    .allMatch(
                        part -> part instanceof Curve.Clip clip && holds(clip, table, output)));
  }

  private static boolean holds(Curve.Clip clip, Table table, int output) {
    float[] values = table.values();
    for (int i = output; i < values.length - Table.SLACK; i += table.outputs()) {
      if (!(values[i] >= clip.low() && values[i] <= clip.high())) {
        return false;
      }
    }
    return true;
  }
}
