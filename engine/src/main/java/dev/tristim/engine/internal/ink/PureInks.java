package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.stage.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps other inks out of input in one or two of C, M and Y. Such input lies on three faces of the
 * CMY cube. On each, the inks that remain are solved to make up for those that may not print.
 */
final class PureInks {
  /** An ink may reach this many times the input's distance from where it must be absent. */
  static final double GROWTH = 3;

  /** How far from a face its solution still counts. */
  private static final double REACH = 0.1;

  private static final int[] GRID = {17, 17};

  private PureInks() {}

  static Chain keep(Chain chain, Press press) {
    Formulas formulas = new Formulas(chain);
    List<Value> input = formulas.input();
    Value black = input.get(Press.BLACK);
    List<Value> distances = new ArrayList<>();
    List<Value> shares = new ArrayList<>();
    List<List<Value>> changes = new ArrayList<>();
    for (int absent = 0; absent < 3; absent++) {
      distances.add(input.get(absent).max(black));
      shares.add(Formulas.nearness(distances.getLast(), REACH));
      changes.add(
          formulas.lookUp(
              changeOnFace(chain, press, absent),
              List.of(input.get((absent + 1) % 3), input.get((absent + 2) % 3))));
    }
    distances.add(distances.get(0).min(distances.get(1)).min(distances.get(2)));
    // Along an edge two faces agree, and must not count twice.
    Value total = Formulas.sum(shares).max(formulas.constant(1));
    List<Value> inks = formulas.inks();
    return formulas.giving(
        ink -> {
          Value change =
              Formulas.sum(
                  IntStream.range(0, 3)
                      .mapToObj(face -> shares.get(face).times(changes.get(face).get(ink)))
                      .toList());
          return Formulas.unit(inks.get(ink).plus(change.over(total)))
              .min(distances.get(ink).times(GROWTH));
        });
  }

  /** Returns what solving adds to each ink that may print, by the face's two inks. */
  private static Table changeOnFace(Chain chain, Press press, int absent) {
    Reference link = new Reference(chain);
    return Table.sample(
        GRID,
        Press.INKS,
        Table.Interpolation.MULTILINEAR,
        place -> {
          double[] input = new double[Press.INKS];
          input[(absent + 1) % 3] = place[0];
          input[(absent + 2) % 3] = place[1];
          double[] ordinary = new double[Press.INKS];
          link.evaluate(input, ordinary);
          double[] most = Arrays.stream(input).map(ink -> Math.min(1, GROWTH * ink)).toArray();
          double[] solved = press.match(ordinary, new double[Press.INKS], most, Press.INKS);
          return IntStream.range(0, Press.INKS)
              .mapToDouble(i -> solved[i] - Math.min(ordinary[i], most[i]))
              .toArray();
        });
  }
}
