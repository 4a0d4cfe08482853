package dev.tristim.measure.report;

import dev.tristim.engine.ColorSpace;
import dev.tristim.measure.sheet.Spellings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Something that a report says of each sample, after its colour. */
public sealed interface Extra {
  /** Returns its name in JSON. */
  String key();

  /** Returns its columns in CSV and CGATS. */
  List<String> fields();

  /** Returns a sample's numbers, or a word that JSON knows, for each column. */
  List<String> cells(int sample);

  /** A second colour for each sample, under the conditions of the report. */
  record Lab(String key, List<double[]> values) implements Extra {
    @Override
    public List<String> fields() {
      return Spellings.written(ColorSpace.LAB);
    }

    @Override
    public List<String> cells(int sample) {
      return Arrays.stream(values.get(sample)).mapToObj(value -> Report.decimal(value, 4)).toList();
    }
  }

  /** A number for each sample. */
  record Figure(String key, List<Double> values) implements Extra {
    @Override
    public List<String> fields() {
      return List.of(key.toUpperCase(Locale.ROOT));
    }

    @Override
    public List<String> cells(int sample) {
      return List.of(Report.decimal(values.get(sample), 4));
    }
  }

  /** True or false for each sample. */
  record Flag(String key, List<Boolean> values) implements Extra {
    @Override
    public List<String> fields() {
      return List.of(key.toUpperCase(Locale.ROOT));
    }

    @Override
    public List<String> cells(int sample) {
      return List.of(values.get(sample).toString());
    }
  }
}
