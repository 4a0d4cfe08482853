package dev.tristim.engine.internal.named;

import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import dev.tristim.engine.internal.support.Warnings;
import java.util.Map;

/**
 * One named colour.
 *
 * @param name with any prefix and suffix
 * @param root without them
 * @param ramps its tints, in each form that the profile gives
 */
public record Swatch(String name, String root, Map<Form, TintRamp> ramps) {
  /** Returns the colour's values at a tint of 0..1. */
  double[] values(Form form, double tint, Warnings warnings) {
    TintRamp ramp = ramps.get(form);
    if (ramp == null) {
      throw Errors.invalid("colour %s has no %s", Text.quote(name), form.description());
    }
    return Errors.in("colour " + Text.quote(name), () -> ramp.at(tint, warnings));
  }

  long retainedBytes() {
    return 512
        + 8L * name.length()
        + ramps.values().stream().mapToLong(TintRamp::retainedBytes).sum();
  }
}
