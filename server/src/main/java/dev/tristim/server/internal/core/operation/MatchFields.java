package dev.tristim.server.internal.core.operation;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.job.JobException;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.press.match.MatchOptions;
import dev.tristim.press.match.MatchRequest;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.ServerLimits;
import dev.tristim.server.internal.core.contract.ToEngine;
import dev.tristim.v1.Color;
import dev.tristim.v1.Intent;
import dev.tristim.v1.MatchColorsRequest;
import dev.tristim.v1.ProfileRef;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The fields of a MatchColors request, checked and in the terms of its job. */
record MatchFields(Map<String, ProfileRef> profiles, Conditions conditions, MatchOptions options) {
  private static final String TO = "to";

  /** Refuses what no profiles could make usable, before any is looked up. */
  static MatchFields of(MatchColorsRequest request, ServerLimits limits) {
    limits.checkColors(request.getColorsCount());
    limits.checkSteps(2L + request.getViaCount());
    for (int i = 0; i < request.getColorsCount(); i++) {
      Color color = request.getColors(i);
      ToEngine.check(color);
      if (!color.getValuesList().stream().allMatch(Float::isFinite)) {
        throw Failures.invalidPixels("colors[" + i + "] holds a value that is not a finite number");
      }
    }
    Map<String, ProfileRef> profiles = new LinkedHashMap<>();
    profiles.put("from", request.getFrom());
    for (int i = 0; i < request.getViaCount(); i++) {
      profiles.put("via[" + i + "]", request.getVia(i));
    }
    profiles.put(TO, request.getTo());
    profiles.forEach((field, profile) -> ToEngine.check(profile, field));
    int observer =
        switch (request.getObserver()) {
          case OBSERVER_UNSPECIFIED -> 0;
          case OBSERVER_CIE_1931 -> 2;
          case OBSERVER_CIE_1964 -> 10;
          case UNRECOGNIZED ->
              throw Failures.invalidField(
                  "observer", "holds an enum number that this server does not know");
        };
    Conditions conditions =
        new Conditions(illuminant("illuminant", request.getIlluminant()), observer);
    return new MatchFields(profiles, conditions, options(request));
  }

  /** Takes the profiles that the fields name. */
  MatchRequest with(Map<String, Profile> found) {
    Map<String, Profile> steps = new LinkedHashMap<>(found);
    Profile press = Objects.requireNonNull(steps.remove(TO));
    return new MatchRequest(List.copyOf(steps.values()), conditions, press, options);
  }

  private static MatchOptions options(MatchColorsRequest request) {
    var intent =
        request.getIntent() == Intent.INTENT_UNSPECIFIED
            ? null
            : ToEngine.intent(request.getIntent());
    double limit = decimal(request.getInkLimit());
    double usual = MatchOptions.DEFAULT_TOLERANCE;
    double tolerance = request.hasTolerance() ? decimal(request.getTolerance()) : usual;
    String second = illuminant("second_illuminant", request.getSecondIlluminant());
    // One more field at a time, so that a failure can name it.
    checked("intent", () -> new MatchOptions(intent, 0, false, usual, ""));
    checked("ink_limit", () -> new MatchOptions(intent, limit, false, usual, ""));
    return checked(
        "tolerance",
        () -> new MatchOptions(intent, limit, request.getKeepHue(), tolerance, second));
  }

  /** Returns the number that the caller wrote, such as 280.1, and not the float nearest to it. */
  private static double decimal(float value) {
    return Double.parseDouble(Float.toString(value));
  }

  private static String illuminant(String field, String name) {
    return name.isEmpty()
        ? ""
        : checked(field, () -> SpectralSpace.conditions(name, SpectralSpace.Observer.CIE_1931))
            .illuminant();
  }

  private static <T> T checked(String field, Supplier<T> value) {
    try {
      return value.get();
    } catch (JobException | ColorException e) {
      throw Failures.invalidField(field, "is unsound: " + e.getMessage());
    }
  }
}
