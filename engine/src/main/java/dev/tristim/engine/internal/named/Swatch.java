package dev.tristim.engine.internal.named;

import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import dev.tristim.engine.internal.support.Warnings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One named colour.
 *
 * @param name with any prefix and suffix
 * @param root without them
 * @param ramps its tints, in each form that the profile gives
 * @param reflection its values from four angles and a tint, if it has them and the link asks
 */
public record Swatch(
    String name, String root, Map<Form, TintRamp> ramps, @Nullable Chain reflection) {
  /** Returns the colour's values at a tint of 0..1. */
  double[] values(Form form, double tint, Warnings warnings) {
    TintRamp ramp = ramps.get(form);
    if (ramp == null) {
      throw Errors.invalid("colour %s has no %s", Text.quote(name), form.description());
    }
    return Errors.in("colour " + Text.quote(name), () -> ramp.at(tint, warnings));
  }

  /** Returns the colour's values at a tint of 0..1, seen and lit at four angles. */
  double[] reflected(Form form, double[] angles, double tint) {
    if (reflection == null) {
      throw Errors.invalid(
          "colour %s has no BRDF of this type for its %s", Text.quote(name), form.description());
    }
    double[] values =
        Reference.evaluate(reflection, angles[0], angles[1], angles[2], angles[3], tint);
    // The link's own check for undefined results does not reach a colour's BRDF.
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw Errors.invalid(
          "the BRDF of colour %s has no finite value at these angles and this tint",
          Text.quote(name));
    }
    return values;
  }

  long retainedBytes() {
    List<Stage> stages = reflection == null ? List.of() : reflection.stages();
    return 512
        + stages.stream().mapToLong(Stage::retainedBytes).sum()
        + 8L * name.length()
        + ramps.values().stream().mapToLong(TintRamp::retainedBytes).sum();
  }
}
