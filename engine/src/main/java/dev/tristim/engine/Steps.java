package dev.tristim.engine;

import dev.tristim.engine.internal.icc.IccProfile;
import dev.tristim.engine.internal.icc.TagChoice;
import dev.tristim.engine.internal.link.LinkStep;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import dev.tristim.engine.internal.support.Warnings;
import java.util.ArrayList;
import java.util.List;

/** Prepares the steps of a link for the linker. */
final class Steps {
  private Steps() {}

  static List<LinkStep> prepare(Link link, Warnings warnings) {
    List<LinkStep> steps = new ArrayList<>();
    for (Step step : link.steps()) {
      String description = step.profile().icc().description();
      String place =
          "step "
              + (steps.size() + 1)
              + (description.isBlank() ? "" : " (" + Text.quote(description) + ")");
      steps.add(Errors.in(place, () -> prepare(link, step, place, warnings.in(place))));
    }
    return steps;
  }

  private static LinkStep prepare(Link link, Step step, String place, Warnings warnings) {
    TagChoice tags = new TagChoice(profile(step, warnings), link.extendedRange(), warnings);
    return new LinkStep(
        place, step.profile().id(), tags, step.intent().orElse(link.intent()), warnings);
  }

  /** Returns the profile whose tags the step runs. */
  private static IccProfile profile(Step step, Warnings warnings) {
    step.profile().slips().forEach(warnings::add);
    IccProfile profile = step.profile().icc();
    return step.useEmbeddedProfile() ? profile.embedded() : profile;
  }
}
