package dev.tristim.press.verify;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Step;
import dev.tristim.job.Color;
import dev.tristim.job.ConvertedColors;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.RouteStep;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.press.PressCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pairs each patch of a print with the colour that it should have. */
final class References {
  private References() {}

  /** Predicts them by the profile's absolute colorimetric table, so that its paper counts. */
  static List<ComparedPatch> ofProfile(
      MeasuredChart print, Profile profile, String name, JobContext context) {
    if (!(RouteStep.of(profile, name) instanceof DeviceProfile device) || device.hasNames()) {
      throw new JobException(name + " is not the profile of a press or a printer");
    }
    Link link =
        Link.of(List.of(Step.of(profile), Step.of(Profile.builtIn("lab"))))
            .withIntent(Intent.ABSOLUTE_COLORIMETRIC);
    checkSpace(print, context.converter().convert(link, List.of()).input(), name);
    ConvertedColors predicted =
        context.converter().convert(link, print.patches().stream().map(References::color).toList());
    predicted.notices().forEach(context.notices());
    return IntStream.range(0, print.patches().size())
        .mapToObj(i -> pair(print.patches().get(i), predicted.colors().get(i).doubles()))
        .toList();
  }

  /** Looks them up by their device values, and leaves out the patches that the data lack. */
  static List<ComparedPatch> ofData(MeasuredChart print, MeasuredChart data, JobContext context) {
    checkSpace(print, data.device(), data.name());
    Map<DeviceKey, double[]> known =
        data.patches().stream()
            .collect(
                Collectors.groupingBy(
                    patch -> DeviceKey.of(patch.device()),
                    Collectors.mapping(
                        MeasuredChart.Patch::lab,
                        Collectors.collectingAndThen(
                            Collectors.toList(), ComparedPatch::meanLab))));
    List<ComparedPatch> pairs = new ArrayList<>();
    for (MeasuredChart.Patch patch : print.patches()) {
      context.supervisor().checkpoint();
      DeviceKey key = DeviceKey.of(patch.device());
      Optional.ofNullable(known.get(key))
          .or(() -> key.neighbours().stream().map(known::get).filter(Objects::nonNull).findFirst())
          .ifPresent(lab -> pairs.add(pair(patch, lab)));
    }
    int all = print.patches().size();
    if (pairs.size() < all) {
      String lack =
          "%s lacks the device values of %d of the %d patches of %s"
              .formatted(data.name(), all - pairs.size(), all, print.name());
      if (2 * pairs.size() < all) {
        throw new JobException(lack + ": build a profile from it, and verify against that");
      }
      context.notices().accept(PressCode.PRINT_PARTLY_CHECKED.of(lack + ", which are not checked"));
    }
    return pairs;
  }

  private static void checkSpace(MeasuredChart print, ColorSpace space, String name) {
    if (!space.connectsTo(print.device())) {
      throw new JobException(
          "%s was printed in %s, but %s is for %s"
              .formatted(print.name(), print.device(), name, space));
    }
  }

  private static Color color(MeasuredChart.Patch patch) {
    float[] values = new float[patch.device().length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) patch.device()[i];
    }
    return Color.of(values);
  }

  private static ComparedPatch pair(MeasuredChart.Patch patch, double[] reference) {
    return new ComparedPatch(patch.id(), patch.device(), patch.lab(), reference);
  }
}
