package dev.tristim.engine;

import dev.tristim.engine.internal.color.Ciede2000Formulas;
import dev.tristim.engine.internal.ink.Destination;
import dev.tristim.engine.internal.ink.Separation;
import dev.tristim.engine.internal.ink.SolidBlack;
import dev.tristim.engine.internal.link.LinkOptions;
import dev.tristim.engine.internal.link.LinkStep;
import dev.tristim.engine.internal.link.Linker;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.DataflowBuilder;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Value;
import dev.tristim.engine.internal.step.ProfileClass;
import dev.tristim.engine.internal.step.RenderingIntent;
import dev.tristim.engine.internal.support.EngineCode;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Refusal;
import dev.tristim.engine.internal.support.Text;
import dev.tristim.engine.internal.support.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Joins a link's steps, and adds what works on the whole: its ink rules and its gamut measure. */
final class Chains {
  private Chains() {}

  static Separation.Result of(Link link, List<LinkStep> steps) {
    Separation.Result ruled = withInkRules(link, steps, Linker.link(steps, link.options()));
    Chain whole = link.measureGamut() ? gamutDistance(link, steps, ruled.chain()) : ruled.chain();
    steps.forEach(Chains::reportUnreadVariables);
    return new Separation.Result(whole, ruled.cost());
  }

  private static Separation.Result withInkRules(Link link, List<LinkStep> steps, Chain chain) {
    if (link.inkRules().equals(InkRules.NONE)) {
      return new Separation.Result(chain, null);
    }
    LinkStep last = steps.getLast();
    Destination press =
        new Destination(
            last.isPlain() ? link.steps().getLast().profile().id() : null,
            found -> appearance(last.withWarnings(found)));
    boolean absolute = steps.stream().anyMatch(LinkStep::isAbsolute);
    return Separation.apply(chain, link.inkRules().policy(), absolute, press, last.warnings());
  }

  private static void reportUnreadVariables(LinkStep step) {
    // The calculators of named colours are read after the chain is made.
    if (step.traits().profileClass() != ProfileClass.NAMED) {
      step.environment()
          .unread()
          .forEach(
              name ->
                  step.warnings()
                      .add(
                          EngineCode.VARIABLE_UNREAD,
                          "nothing reads the environment variable " + Text.quote(name.trim())));
    }
  }

  /** Returns the relative Lab of a step's device values, if its profile says. */
  static Optional<Chain> appearance(LinkStep device) {
    if (isOneWay(device)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          toLab(
              List.of(device.withIntent(RenderingIntent.RELATIVE_COLORIMETRIC)),
              RenderingIntent.RELATIVE_COLORIMETRIC,
              LinkOptions.NONE));
    } catch (Refusal noForwardTable) {
      return Optional.empty();
    }
  }

  /** Compares the colour that reaches the last profile with a measurement of what it makes. */
  private static Chain gamutDistance(Link link, List<LinkStep> steps, Chain toDevice) {
    LinkStep last = steps.getLast();
    if (steps.size() < 2 || isOneWay(last) || !toDevice.output().isDevice()) {
      throw Errors.invalid(
          "measuring gamut needs a link that ends by going into the profile of a device");
    }
    RenderingIntent measuring =
        last.intent() == RenderingIntent.ABSOLUTE_COLORIMETRIC
            ? last.intent()
            : RenderingIntent.RELATIVE_COLORIMETRIC;
    Chain wanted = toLab(steps.subList(0, steps.size() - 1), last.intent(), link.options());
    Chain got =
        SolidBlack.inStages(toDevice)
            .then(toLab(List.of(last.withIntent(measuring)), measuring, link.options()));
    DataflowBuilder flow = new DataflowBuilder(toDevice.input().channels());
    Value distance =
        Ciede2000Formulas.between(
            flow,
            flow.apply(Optimizer.optimize(wanted).stages(), flow.inputs()),
            flow.apply(Optimizer.optimize(got).stages(), flow.inputs()));
    return new Chain(toDevice.input(), Space.DELTA_E, List.of(flow.build(distance)));
  }

  private static Chain toLab(List<LinkStep> steps, RenderingIntent intent, LinkOptions options) {
    List<LinkStep> thenLab = new ArrayList<>(steps);
    thenLab.add(
        Steps.prepare(Link.of(Profile.builtIn("lab")), new Warnings())
            .getFirst()
            .withIntent(intent));
    return Linker.link(thenLab, options);
  }

  private static boolean isOneWay(LinkStep step) {
    return step.traits().profileClass().isOneWay();
  }
}
