package dev.tristim.press.model;

import dev.tristim.engine.Supervisor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A Neugebauer model for each band of light, and the outputs that are made of them. */
record Physics(List<Neugebauer> bands, Outputs outputs) {

  /** What a model predicts. */
  enum Outputs {
    /** Lab, by way of cone responses, in which inks overlap less than in XYZ. */
    LAB,
    /** Companded reflectances. */
    SPECTRUM;

    private double[] bandsOf(Reading reading) {
      return Arrays.stream(this == LAB ? Colorimetry.cones(reading.lab()) : reading.spectrum())
          .map(Colorimetry::compand)
          .toArray();
    }
  }

  static Physics fit(List<Reading> readings, Outputs outputs, Supervisor supervisor) {
    double[][] recipes = readings.stream().map(Reading::recipe).toArray(double[][]::new);
    List<double[]> measured = readings.stream().map(outputs::bandsOf).toList();
    return new Physics(
        IntStream.range(0, measured.getFirst().length)
            .mapToObj(
                band ->
                    Neugebauer.fit(
                        recipes,
                        measured.stream().mapToDouble(values -> values[band]).toArray(),
                        supervisor))
            .toList(),
        outputs);
  }

  double[] at(double[] recipe) {
    double[] values = new double[bands.size()];
    Arrays.setAll(values, band -> bands.get(band).at(recipe));
    if (outputs == Outputs.SPECTRUM) {
      return values;
    }
    Arrays.setAll(values, band -> Colorimetry.expand(values[band]));
    return Colorimetry.labOfCones(values);
  }

  List<Residual> residuals(List<Reading> readings) {
    return readings.stream().map(this::residual).toList();
  }

  private Residual residual(Reading reading) {
    double[] measured = outputs == Outputs.LAB ? reading.lab() : outputs.bandsOf(reading);
    double[] values = at(reading.recipe());
    Arrays.setAll(values, output -> measured[output] - values[output]);
    return new Residual(reading, values, reading.patches().size());
  }
}
