package dev.tristim.engine;

import dev.tristim.engine.internal.icc.IccProfile;
import dev.tristim.engine.internal.icc.encoding.EncodingProfile;
import dev.tristim.engine.internal.link.Environment;
import dev.tristim.engine.internal.link.LinkStep;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import dev.tristim.engine.internal.support.Warnings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
      Space arriving =
          steps.isEmpty() ? Space.NONE : steps.getLast().profile().header().spectralSpace();
      steps.add(Errors.in(place, () -> prepare(link, step, arriving, place, warnings.in(place))));
    }
    return steps;
  }

  private static LinkStep prepare(
      Link link, Step step, Space arriving, String place, Warnings warnings) {
    IccProfile profile = profile(step, warnings);
    // Conditions on "lab" light the spectra of the step before.
    Space spectra =
        profile.header().spectralSpace().exists() ? profile.header().spectralSpace() : arriving;
    IccProfile alternate =
        step.connectionConditions().map(given -> given.conditionsFor(spectra)).orElse(null);
    return new LinkStep(
        place,
        step,
        profile,
        step.profile().lut(),
        alternate,
        step.intent().orElse(link.intent()),
        new Environment(environment(step)),
        warnings);
  }

  private static IccProfile embedded(IccProfile carrier, Warnings warnings) {
    IccProfile profile = carrier.embedded();
    profile.warnings().forEach(warnings.in("the embedded profile")::add);
    return profile;
  }

  /** Signatures shorter than four characters are padded with spaces, as in a profile. */
  private static Map<String, Float> environment(Step step) {
    Map<String, Float> padded = new HashMap<>();
    step.environment()
        .forEach(
            (name, value) -> {
              if (name.isEmpty() || name.length() > 4 || name.chars().anyMatch(c -> c > 0xff)) {
                throw Errors.invalid(
                    "environment variable %s is not a signature of one to four characters",
                    Text.quote(name));
              }
              if (!Float.isFinite(value)) {
                throw Errors.invalid("environment variable %s is %s", Text.quote(name), value);
              }
              if (padded.put(name + " ".repeat(4 - name.length()), value) != null) {
                throw Errors.invalid(
                    "environment variable %s is given twice", Text.quote(name.trim()));
              }
            });
    return padded;
  }

  /** Returns the profile whose tags the step runs. */
  private static IccProfile profile(Step step, Warnings warnings) {
    step.profile().slips().forEach(warnings::add);
    IccProfile profile = step.profile().icc();
    return EncodingProfile.resolve(
        step.useEmbeddedProfile() ? embedded(profile, warnings) : profile, warnings);
  }
}
