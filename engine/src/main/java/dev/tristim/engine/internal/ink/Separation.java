package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.EngineCode;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Applies a link's ink rules, in the order in which none undoes another. */
public final class Separation {
  private static final double VISIBLE_INK = 0.01;
  private static final double TWO_SOLIDS = 2;

  /**
   * A chain that obeys the rules.
   *
   * @param cost null unless the colours of its inks are known
   */
  public record Result(Chain chain, @Nullable Shifts cost) {}

  private final InkPolicy rules;
  private final Destination destination;
  private final Space input;
  private final Warnings warnings;

  /** Whether a rule other than the limit has changed the link. */
  private boolean solves;

  private Separation(InkPolicy rules, Destination destination, Space input, Warnings warnings) {
    this.rules = rules;
    this.destination = destination;
    this.input = input;
    this.warnings = warnings;
  }

  /**
   * Applies the rules, and warns if they move colours that they should leave alone.
   *
   * @param absolute whether any step has absolute intent
   */
  public static Result apply(
      Chain chain, InkPolicy rules, boolean absolute, Destination destination, Warnings warnings) {
    Space inks = chain.output();
    if (inks.kind() != Space.Kind.INK) {
      throw Errors.invalid(
          "ink rules need a link that ends in inks, but this one ends in %s", inks.describe());
    }
    boolean limited = rules.totalInkLimit() > 0 && rules.totalInkLimit() < 100.0 * inks.channels();
    double limit =
        limited ? InkLimit.beforeRounding(rules.totalInkLimit(), inks.channels()) : inks.channels();
    // A pin is written last, so one that prints ink, as for simulated paper, would undo the rules.
    Pin pin = chain.pin(Pin.Color.WHITE);
    Chain ruled =
        pin == null || pin.outputs().stream().allMatch(ink -> ink == 0)
            ? chain
            : chain.withoutPin(Pin.Color.WHITE);
    if (inks.equals(Space.CMYK)) {
      Optional<Press> known = destination.press(warnings);
      if (known.isEmpty() && rules.saveInk() > 0) {
        throw Errors.invalid(
            "saving ink needs a link that ends in a profile that says what its inks look like; save it in a further link, from the press's profile to itself");
      }
      Press press = known.orElseGet(() -> typicalPress(warnings));
      Separation separation = new Separation(rules, destination, chain.input(), warnings);
      Chain solved = separation.inCmyk(ruled, press, limit, absolute);
      Chain capped = limited ? InkLimit.cap(solved, limit) : solved;
      Chain whole = separation.withSolidBlack(capped.equals(ruled) ? chain : capped, press);
      return new Result(
          whole, known.isPresent() ? separation.measure(chain, whole, press, limit) : null);
    } else if (rules.needsCmyk()) {
      throw Errors.invalid(
          "of the ink rules only the limit works for %s; the others need a link that ends in CMYK",
          inks.name());
    } else if (limited) {
      warnings.add(
          EngineCode.INK_RULE_APPROXIMATE,
          "in "
              + inks.name()
              + " the ink limit scales all inks alike, which lightens the colours above it");
    }
    return new Result(limited ? InkLimit.cap(ruled, limit) : ruled, null);
  }

  private Chain withSolidBlack(Chain chain, Press press) {
    if (!applies(rules.blackToK(), isLight(), "printing black in solid K")) {
      return chain;
    }
    solves = true;
    return SolidBlack.pin(chain, rules.blackTolerance() / 100, press, warnings);
  }

  private Shifts measure(Chain ordinary, Chain ruled, Press press, double limit) {
    List<double[]> own =
        rules.keepSolids() && input.equals(Space.CMYK) ? Solids.colors() : List.of();
    Shifts cost =
        Shifts.between(ordinary, ruled, press, own, inks -> solves || Press.sum(inks) > limit);
    if (cost.largest() > Shifts.TOLERANCE) {
      warnings.add(
          EngineCode.INK_RULES_SHIFT,
          String.format(
              Locale.ROOT,
              "the ink rules leave no way to print some colours, which move by up to %.1f dE2000",
              cost.largest()));
    }
    return cost;
  }

  private static Press typicalPress(Warnings warnings) {
    warnings.add(
        EngineCode.INK_RULE_APPROXIMATE,
        "it does not say what its inks look like, so the ink rules assume offset on coated paper");
    return Press.typical();
  }

  private Chain inCmyk(Chain ordinary, Press press, double limit, boolean absolute) {
    boolean fromCmyk = input.equals(Space.CMYK);
    // A profile linked to itself already keeps every separation.
    boolean separates = !ordinary.stages().isEmpty();
    boolean limited = limit < Press.INKS;
    boolean plane = applies(rules.keepBlackPlane(), fromCmyk, "keeping the black plane");
    boolean black = applies(rules.keepPureBlack(), fromCmyk, "keeping pure black");
    boolean pure = applies(rules.keepPureInks(), fromCmyk, "keeping pure inks");
    boolean solids = keepsSolids(fromCmyk, limit) && (separates || limit < TWO_SOLIDS);
    boolean saves = savesInk(plane);
    boolean gray = applies(rules.grayToBlack(), isLight(), "printing grey in black");
    // After a LUT, full-scale RGB need not be white.
    if (((gray && absolute) || ((plane || black || pure) && separates)) && printsWhite(ordinary)) {
      warnings.add(
          EngineCode.WHITE_HAS_INK,
          "the link prints white with ink, as when it simulates paper, but the ink rules "
              + (pure ? "leave that ink out" : "keep only its lightness, in black"));
    }
    // Saving comes first, since it may leave the limit nothing to do.
    Chain saved =
        saves
            ? InkSaving.apply(ordinary, destination.saving(press, rules.saveInk() / 100))
            : ordinary;
    Chain chain =
        limited && !(plane && separates)
            ? InkLimit.trade(saved, destination.trade(press, limit, plane), limit)
            : saved;
    solves =
        gray
            || saves
            || solids
            || ((plane || black) && separates)
            || (pure && (separates || limited));
    List<Rule> solved = new ArrayList<>(solids ? List.of(new Solids()) : List.of());
    List<Axis> axes = List.of(Axis.COLORED_INK, Axis.COLORED_INK, Axis.COLORED_INK, Axis.BLACK_INK);
    if (gray || ((plane || black) && separates)) {
      // Pure inks hold K down near the paper, which for a plane must not depend on C, M and Y.
      double steepest = plane && pure ? PureInks.GROWTH : Double.POSITIVE_INFINITY;
      NeutralAxis axis = new NeutralAxis(chain, press, steepest, warnings);
      if (gray && axis.isUnbounded()) {
        warnings.add(
            EngineCode.VALUES_CLIPPED,
            "the link carries input outside 0..1, but greys there print as those at 0 and 1 do");
      }
      if (input.channels() == 1) {
        Formulas formulas = new Formulas(chain);
        return formulas.giving(axis.enforce(formulas, List.of())::get);
      }
      if (plane) {
        solved.add(new BlackPlane(axis.black()));
      }
      solved.add(axis);
      axes = gray ? Collections.nCopies(3, axis.channel()) : axes;
    } else if (plane && solids) {
      // A profile linked to itself keeps its K, unless that is solved to make room for a solid.
      solved.add(new BlackPlane(Curve.Linear.IDENTITY));
    }
    if (pure && (separates || limited)) {
      solved.add(new PureInks());
    }
    return solved.isEmpty() ? chain : SolvedTable.apply(chain, axes, solved, press, limit);
  }

  private boolean keepsSolids(boolean fromCmyk, double limit) {
    boolean solids = applies(rules.keepSolids(), fromCmyk, "keeping solids");
    if (solids && limit < TWO_SOLIDS) {
      warnings.add(
          EngineCode.INK_RULES_CONFLICT,
          "the ink limit leaves no room for two solids, so those that reach it become screens");
    }
    return solids;
  }

  private boolean savesInk(boolean plane) {
    if (rules.saveInk() > 0 && plane) {
      warnings.add(
          EngineCode.INK_RULES_CONFLICT,
          "no ink is saved, since that needs more K and the black plane is kept");
    }
    return rules.saveInk() > 0 && !plane;
  }

  private boolean isLight() {
    return input.equals(Space.RGB) || input.equals(Space.GRAY);
  }

  private boolean printsWhite(Chain chain) {
    double[] white = input.uniform(input.kind() == Space.Kind.INK ? 0 : 1);
    return Arrays.stream(Reference.evaluate(chain, white)).anyMatch(ink -> ink > VISIBLE_INK);
  }

  private boolean applies(boolean asked, boolean possible, String rule) {
    if (asked && !possible) {
      warnings.add(
          EngineCode.INK_RULE_UNUSED, rule + " has no effect on input in " + input.describe());
    }
    return asked && possible;
  }
}
