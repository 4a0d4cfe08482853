package dev.tristim.engine.internal.link;

import dev.tristim.engine.internal.icc.IccProfile;
import dev.tristim.engine.internal.icc.tag.NumberArrays;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Connects multiplex channels by their names (ICC.2 Annex I). */
final class MultiplexRouting {
  private MultiplexRouting() {}

  static Matrix between(LinkStep source, LinkStep destination) {
    List<String> given = source.attempt(source.profile()::multiplexNames);
    List<String> wanted = destination.attempt(destination.profile()::multiplexNames);
    Errors.checkLimit(
        (long) given.size() * wanted.size(),
        Matrix.MAX_COEFFICIENTS,
        "pairs of multiplex channels");
    checkSubset(source, given, destination, wanted);
    checkSubset(destination, wanted, source, given);
    if (Collections.disjoint(given, wanted)) {
      destination
          .warnings()
          .add(
              "it shares no multiplex channel with the step before it, so it gets only its defaults");
    }
    double[] routes = new double[given.size() * wanted.size()];
    double[] defaults = destination.attempt(() -> defaults(destination.profile(), wanted.size()));
    for (int channel = 0; channel < wanted.size(); channel++) {
      int from = given.indexOf(wanted.get(channel));
      if (from >= 0) {
        routes[channel * given.size() + from] = 1;
        defaults[channel] = 0;
      }
    }
    return new Matrix(given.size(), routes, defaults);
  }

  private static void checkSubset(
      LinkStep step, List<String> names, LinkStep other, List<String> otherNames) {
    List<String> missing =
        names.stream()
            .filter(name -> !otherNames.contains(name))
            .limit(8)
            .map(Text::quote)
            .toList();
    if (step.header().needsMultiplexSuperset() && !missing.isEmpty()) {
      throw Errors.invalid(
          "the multiplex channels of %s must be a subset of those of %s, which lacks %s",
          step.place(), other.place(), String.join(", ", missing));
    }
  }

  private static double[] defaults(IccProfile profile, int channels) {
    if (!profile.tags().has("mdv ")) {
      return new double[channels];
    }
    return profile
        .tags()
        .read(
            "mdv ",
            tag -> {
              double[] values = NumberArrays.read(tag);
              if (values.length < channels) {
                throw Errors.invalid("it has %d values for %d channels", values.length, channels);
              }
              return Arrays.copyOf(values, channels);
            });
  }
}
