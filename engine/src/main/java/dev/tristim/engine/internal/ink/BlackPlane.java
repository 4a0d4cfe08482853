package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.stage.Value;
import java.util.List;

/** Gives K from the input's K alone, and the C, M and Y that then come nearest to the colour. */
final class BlackPlane {
  private static final int[] GRID = {17, 17, 17, 17};

  private BlackPlane() {}

  static Chain keep(Chain chain, Curve black, Press press, double limit) {
    Reference link = new Reference(Optimizer.optimize(chain));
    Table solved =
        Table.sample(
            GRID,
            3,
            Table.Interpolation.TETRAHEDRAL,
            input -> {
              double[] ordinary = new double[Press.INKS];
              link.evaluate(input, ordinary);
              double k = black.valueAt(input[Press.BLACK]);
              return press.match(
                  ordinary, new double[] {0, 0, 0, k}, new double[] {1, 1, 1, k}, limit);
            });
    Formulas formulas = new Formulas(chain);
    List<Value> input = formulas.input();
    List<Value> colored = formulas.lookUp(solved, input);
    return formulas.giving(
        ink -> ink == Press.BLACK ? input.get(ink).apply(black) : colored.get(ink));
  }
}
