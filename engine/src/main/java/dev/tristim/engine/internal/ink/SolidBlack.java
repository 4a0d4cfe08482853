package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Range;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Value;
import dev.tristim.engine.internal.support.EngineCode;
import dev.tristim.engine.internal.support.Warnings;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Prints the black of RGB or grey in solid K. It is a pin and not a table, since no other colour
 * may change.
 */
public final class SolidBlack {
  private static final double[] INKS = {0, 0, 0, 1};

  /** Keeps a code that lies exactly on the tolerance inside it, in floats too. */
  private static final double ROUNDING = 1e-7;

  /** In L*. What prints this much lighter than solid K was not meant to be black. */
  private static final double NOT_BLACK = 15;

  private SolidBlack() {}

  /** Takes the tolerance as a share of full scale, which no channel of black passes. */
  static Chain pin(Chain chain, double tolerance, Press press, Warnings warnings) {
    Space input = chain.input();
    double lightness = press.color(Reference.evaluate(chain, input.uniform(tolerance)))[0];
    double solid = press.color(INKS)[0];
    if (lightness > solid + NOT_BLACK) {
      warnings.add(
          EngineCode.INK_RULE_APPROXIMATE,
          String.format(
              Locale.ROOT,
              "%s would print as light as L* %.0f, but gets solid K, of L* %.0f",
              tolerance > 0 ? "input within the black tolerance" : "the link's black",
              lightness,
              solid));
    }
    Range black = new Range(Double.NEGATIVE_INFINITY, tolerance > 0 ? tolerance + ROUNDING : 0);
    return chain.withPin(
        new Pin(
            Pin.Color.BLACK,
            Collections.nCopies(input.channels(), black),
            Arrays.stream(INKS).boxed().toList()));
  }

  /** Returns a chain whose stages do the work of its black pin, so that more stages can follow. */
  public static Chain inStages(Chain chain) {
    Pin pin = chain.pin(Pin.Color.BLACK);
    if (pin == null) {
      return chain;
    }
    Formulas formulas = new Formulas(chain.withoutPin(Pin.Color.BLACK));
    Value edge = formulas.constant(pin.inputs().getFirst().high());
    Value highest = formulas.input().stream().reduce(Value::max).orElseThrow();
    List<Value> inks = formulas.inks();
    return formulas.giving(
        ink -> edge.ifLess(highest, inks.get(ink), formulas.constant(INKS[ink])));
  }
}
