package dev.tristim.cli.internal.inspect.page;

import dev.tristim.cli.internal.inspect.measure.Curve;
import dev.tristim.v1.ProfileField;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileTag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The illuminant and the observer that an iccMAX profile carries. */
final class ViewingCharts {
  static final String WAVELENGTH = "Wavelength (nm)";

  private ViewingCharts() {}

  static List<String> of(ProfileInfo info) {
    List<String> charts = new ArrayList<>();
    for (ProfileTag tag : info.getTagsList()) {
      if (tag.getSignature().equals("svcn")) {
        chart(tag, "illuminant", "Relative power", "illuminant spectrum").ifPresent(charts::add);
        chart(tag, "observer", "Response", "x-bar", "y-bar", "z-bar").ifPresent(charts::add);
      }
    }
    return charts;
  }

  private static Optional<String> chart(ProfileTag tag, String part, String up, String... fields) {
    double[] range = numbers(field(tag, part + " range"));
    if (range.length < 3 || !(range[2] >= 2)) {
      return Optional.empty();
    }
    List<Curve> curves =
        Stream.of(fields)
            .map(name -> Curve.spectrum(name, range[0], range[1], numbers(field(tag, name))))
            .toList();
    String title = "The " + part + ": " + field(tag, part).getText();
    return Optional.of(Chart.lines(title, WAVELENGTH, up, 0, 0, curves));
  }

  private static ProfileField field(ProfileTag tag, String name) {
    return tag.getFieldsList().stream()
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .orElse(ProfileField.getDefaultInstance());
  }

  private static double[] numbers(ProfileField field) {
    return field.getNumbersList().stream().mapToDouble(Double::doubleValue).toArray();
  }
}
