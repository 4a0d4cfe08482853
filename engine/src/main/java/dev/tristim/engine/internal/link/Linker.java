package dev.tristim.engine.internal.link;

import dev.tristim.engine.internal.icc.Direction;
import dev.tristim.engine.internal.icc.ProfileClass;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.support.Errors;
import java.util.List;

/** Turns the steps of a link into one chain. */
public final class Linker {
  private Linker() {}

  public static Chain link(List<LinkStep> steps, boolean blackPointCompensation) {
    if (steps.isEmpty()) {
      throw Errors.invalid("a link needs at least one step");
    }
    if (isRoundTrip(steps)) {
      if (steps.getFirst().intent() != steps.getLast().intent()) {
        steps
            .getLast()
            .warnings()
            .add("a profile linked to itself changes nothing, although its two intents differ");
      }
      return Chain.identity(steps.getFirst().header().dataSpace());
    }
    Leg previous = leg(steps.getFirst(), Direction.FORWARD);
    Chain chain = previous.chain();
    WhitePin white = new WhitePin(previous);
    for (int i = 1; i < steps.size(); i++) {
      LinkStep step = steps.get(i);
      boolean reverse = chain.output().isColorimetric() && !step.header().profileClass().isOneWay();
      Leg leg = leg(step, reverse ? Direction.REVERSE : Direction.FORWARD);
      Chain connection =
          Connection.between(
              previous,
              leg,
              blackPointCompensation || alwaysCompensates(steps.subList(i, steps.size())));
      chain = chain.then(connection).then(leg.chain());
      white.follow(connection, leg);
      previous = leg;
    }
    chain = chain.then(Connection.toCaller(previous));
    return chain.withPin(white.pin(chain));
  }

  /**
   * The v4 perceptual tables expect their own black, which is not zero. Abstract profiles on the
   * way to one get the source's black at zero.
   */
  private static boolean alwaysCompensates(List<LinkStep> stepsAhead) {
    return stepsAhead.stream()
        .filter(step -> step.header().profileClass() != ProfileClass.ABSTRACT)
        .limit(1)
        .anyMatch(
            step ->
                step.isDevice()
                    && step.header().rules() == 4
                    && BlackPoint.isPerceptual(step.intent()));
  }

  private static boolean isRoundTrip(List<LinkStep> steps) {
    ProfileClass profileClass = steps.getFirst().header().profileClass();
    return steps.size() == 2
        && steps.getFirst().profileId().equals(steps.getLast().profileId())
        && !profileClass.isOneWay()
        && profileClass != ProfileClass.NAMED;
  }

  private static Leg leg(LinkStep step, Direction direction) {
    return new Leg(
        step, direction, step.attempt(() -> step.tags().lower(direction, step.intent())));
  }
}
