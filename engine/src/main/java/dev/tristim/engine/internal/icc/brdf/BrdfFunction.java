package dev.tristim.engine.internal.icc.brdf;

import dev.tristim.engine.internal.stage.Value;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * A row of Table 129.
 *
 * @param monochrome whether the parameters scale the device's ordinary colour
 * @param parameters how many it needs for a channel
 */
record BrdfFunction(Model model, int lobes, boolean monochrome, int parameters) {
  enum Model {
    BLINN_PHONG,
    COOK_TORRANCE,
    WARD,
    LAFORTUNE
  }

  static BrdfFunction of(String signature) {
    boolean monochrome = signature.endsWith("0");
    int lobes = signature.charAt(2) - '0';
    // Three factors stand in for the diffuse and the specular constant.
    int constants = monochrome ? 3 : 2;
    return switch (signature) {
      case "BPh0", "BPh1" -> new BrdfFunction(Model.BLINN_PHONG, 1, monochrome, constants + 1);
      case "War0", "War1" -> new BrdfFunction(Model.WARD, 1, monochrome, constants + 2);
      case "CT10", "CT11" -> new BrdfFunction(Model.COOK_TORRANCE, 1, monochrome, constants + 3);
      case "CT20", "CT21", "CT30", "CT31" ->
          new BrdfFunction(Model.COOK_TORRANCE, lobes, monochrome, constants + 2 * lobes + 2);
      case "La10", "La11", "La20", "La21", "La30", "La31" ->
          new BrdfFunction(
              Model.LAFORTUNE, lobes, monochrome, monochrome ? 2 + 7 * lobes : 1 + 4 * lobes);
      default -> throw Errors.invalid("BRDF function %s is unknown", Text.quote(signature));
    };
  }

  /** Returns the full-colour parameters that monochrome ones give with a channel's colour. */
  List<Value> colored(List<Value> stored, Value color) {
    List<Value> full = new ArrayList<>();
    if (model != Model.LAFORTUNE) {
      full.add(stored.get(0).times(color));
      full.add(stored.get(1).times(color).plus(stored.get(2)));
      full.addAll(stored.subList(3, parameters));
      return full;
    }
    // The list starts with a Kd, which Formula 68 replaces.
    full.add(stored.get(1).times(color));
    for (int lobe = 2; lobe < parameters; lobe += 7) {
      for (int axis = 0; axis < 3; axis++) {
        full.add(stored.get(lobe + axis).times(color).plus(stored.get(lobe + 3 + axis)));
      }
      full.add(stored.get(lobe + 6));
    }
    return full;
  }
}
