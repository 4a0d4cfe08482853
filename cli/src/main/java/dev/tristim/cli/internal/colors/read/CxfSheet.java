package dev.tristim.cli.internal.colors.read;

import dev.tristim.cli.internal.colors.sheet.Cells;
import dev.tristim.cli.internal.colors.sheet.Columns;
import dev.tristim.cli.internal.colors.sheet.Conditions;
import dev.tristim.cli.internal.colors.sheet.Quantity;
import dev.tristim.cli.internal.colors.sheet.Scale;
import dev.tristim.cli.internal.colors.sheet.Sheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays the objects of a CxF3 file out as a table, with the field names of CGATS. */
final class CxfSheet {
  private static final String MEASUREMENT = "_Measurement";
  private static final Set<String> NO_CHANNELS = Set.of("MaxRange", "Name", "Alpha");

  private final Rows rows;
  private final CxfDocument document;
  private final String measurement;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Set<Conditions> conditions = new LinkedHashSet<>();

  private CxfSheet(Rows rows, CxfDocument document, String measurement) {
    this.rows = rows;
    this.document = document;
    this.measurement = measurement;
  }

  static Sheet read(String origin, String text, String measurement) throws IOException {
    Rows rows = new Rows(origin);
    CxfDocument document = CxfDocument.parse(text, rows);
    if (document.samples.isEmpty()) {
      throw new IOException("there is no Object element. Only version 3 of CxF is read");
    }
    return new CxfSheet(rows, document, measurement).toSheet();
  }

  private Sheet toSheet() {
    for (CxfDocument.Sample sample : joinMeasurements()) {
      List<String> cells = new ArrayList<>();
      put(cells, "SAMPLE_ID", sample.id());
      put(cells, "SAMPLE_NAME", sample.name());
      Map<String, List<CxfDocument.Value>> kinds = new LinkedHashMap<>();
      sample.values().forEach(v -> kinds.computeIfAbsent(v.kind(), _ -> new ArrayList<>()).add(v));
      // Device RGB comes before the RGB that only shows the colour on a screen.
      if (kinds.containsKey("ColorRGB") || kinds.containsKey("ColorSRGB")) {
        kinds.remove("ColorAdobeRGB");
      }
      if (kinds.containsKey("ColorRGB")) {
        kinds.remove("ColorSRGB");
      }
      for (List<CxfDocument.Value> values : kinds.values()) {
        add(cells, sample.line(), choose(sample, values, CxfDocument.Value::specification));
      }
      rows.add(sample.line(), cells);
      if (conditions.size() > 1) {
        throw rows.fault(
            sample.line(),
            "the file mixes values under "
                + conditions.stream().map(Conditions::label).collect(Collectors.joining(" and "))
                + ": export it under one illuminant and observer");
      }
    }
    return rows.toSheet(
        List.copyOf(columns.keySet()),
        Map.of(Quantity.INK, Scale.PERCENT),
        conditions.stream().findFirst().orElse(Conditions.UNSTATED));
  }

  /** i1Profiler keeps a patch's device values and each of its measurements in separate objects. */
  private List<CxfDocument.Sample> joinMeasurements() {
    Map<String, List<CxfDocument.Sample>> types = new TreeMap<>();
    document.samples.forEach(s -> types.computeIfAbsent(s.type(), _ -> new ArrayList<>()).add(s));
    List<String> measured = types.keySet().stream().filter(t -> t.endsWith(MEASUREMENT)).toList();
    if (measured.isEmpty()) {
      return document.samples;
    }
    String type = choose(document.samples.getFirst(), measured, name -> name);
    List<CxfDocument.Sample> readings = types.getOrDefault(type, List.of());
    List<CxfDocument.Sample> targets = types.getOrDefault("Target", List.of());
    if (targets.isEmpty()) {
      return readings;
    } else if (targets.size() != readings.size()) {
      throw rows.fault(
          readings.getFirst().line(),
          "%d objects of type %s do not pair with %d targets"
              .formatted(readings.size(), type, targets.size()));
    }
    Map<List<String>, CxfDocument.Sample> places = new HashMap<>();
    readings.forEach(reading -> places.put(place(reading), reading));
    boolean placed =
        places.size() == readings.size()
            && places
                .keySet()
                .equals(targets.stream().map(CxfSheet::place).collect(Collectors.toSet()));
    for (int i = 0; i < targets.size(); i++) {
      CxfDocument.Sample reading = readings.get(i);
      CxfDocument.Sample target = targets.get(i);
      target
          .values()
          .addAll((placed ? places.getOrDefault(place(target), reading) : reading).values());
    }
    return targets;
  }

  private static List<String> place(CxfDocument.Sample sample) {
    return Stream.of("Page", "Row", "Column").map(t -> sample.tags().getOrDefault(t, "")).toList();
  }

  private <T> T choose(CxfDocument.Sample sample, List<T> choices, Function<T, String> name) {
    String wanted = measurement.toUpperCase(Locale.ROOT);
    List<T> exact = choices.stream().filter(c -> name.apply(c).equalsIgnoreCase(wanted)).toList();
    List<T> partial =
        choices.stream()
            .filter(c -> name.apply(c).toUpperCase(Locale.ROOT).contains(wanted))
            .toList();
    // A lone value is taken whatever it is called, unless its name is that of another condition.
    boolean isLone =
        choices.size() == 1
            && (wanted.isEmpty() || !name.apply(choices.getFirst()).matches("M[0-3](_.*)?"));
    for (List<T> found : List.of(isLone ? choices : exact, partial)) {
      if (found.size() == 1) {
        return found.getFirst();
      }
    }
    List<String> names = choices.stream().limit(8).map(name).map(Cells::quote).toList();
    throw rows.fault(
        sample.line(),
        "the measurements are " + String.join(", ", names) + ": choose one with --measurement");
  }

  private void add(List<String> cells, long line, CxfDocument.Value value) {
    Map<String, String> facts =
        document.specifications.getOrDefault(value.specification(), Map.of());
    switch (value.kind()) {
      case "ColorCIELab", "ColorCIEXYZ" -> {
        addChannels(cells, value, value.kind().endsWith("Lab") ? "LAB_" : "XYZ_", "");
        String observer = facts.getOrDefault("Observer", "");
        String light = facts.getOrDefault("Illuminant", "").toUpperCase(Locale.ROOT);
        int degrees = observer.startsWith("10") ? 10 : observer.startsWith("2") ? 2 : 0;
        conditions.add(new Conditions(light, degrees));
      }
      case "ColorCMYK" -> addChannels(cells, value, "", "");
      case "ColorCMYKPlusN" -> addInks(cells, value);
      case "ColorRGB", "ColorSRGB", "ColorAdobeRGB" -> {
        String range = part(value, "MaxRange").orElse("255");
        if (Scale.named(range).isEmpty()) {
          throw rows.fault(line, "MaxRange is " + Cells.quote(range) + ", not 1, 100 or 255");
        }
        addChannels(cells, value, "RGB_", " (0-" + range + ")");
      }
      default -> addSpectrum(cells, line, value, facts);
    }
  }

  private static Optional<String> part(CxfDocument.Value value, String name) {
    return value.parts().stream()
        .filter(part -> part.getKey().equals(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private void addChannels(
      List<String> cells, CxfDocument.Value value, String prefix, String unit) {
    value.parts().stream()
        .filter(part -> !NO_CHANNELS.contains(part.getKey()))
        .forEach(part -> put(cells, prefix + part.getKey() + unit, part.getValue()));
  }

  private void addInks(List<String> cells, CxfDocument.Value value) {
    List<String> inks = new ArrayList<>();
    Stream.of("Cyan", "Magenta", "Yellow", "Black")
        .forEach(n -> inks.add(part(value, n).orElse("")));
    value.parts().stream()
        .filter(part -> part.getKey().equals("Percentage"))
        .forEach(part -> inks.add(part.getValue()));
    for (int i = 0; i < inks.size(); i++) {
      put(cells, inks.size() + "CLR_" + (i + 1), inks.get(i));
    }
  }

  private void addSpectrum(
      List<String> cells, long line, CxfDocument.Value value, Map<String, String> facts) {
    String startNm =
        value.startNm().isEmpty() ? facts.getOrDefault("StartWL", "") : value.startNm();
    double start = Cells.number(startNm);
    double step = Cells.number(facts.getOrDefault("Increment", ""));
    if (!(start > 0 && step > 0)) {
      throw rows.fault(
          line,
          "the spectrum has no wavelengths: ColorSpecification %s needs a WavelengthRange"
              .formatted(Cells.quote(value.specification())));
    }
    String[] bands = part(value, value.kind()).orElse("").split("\\s+", Rows.MAX_COLUMNS + 1);
    for (int i = 0; i < bands.length; i++) {
      put(cells, "SPECTRAL_NM" + Columns.nm(start + i * step), bands[i]);
    }
  }

  private void put(List<String> cells, String header, String text) {
    int column = columns.computeIfAbsent(header, _ -> columns.size());
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }
}
