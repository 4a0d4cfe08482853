package dev.tristim.engine;

import dev.tristim.engine.internal.builtin.SpectralProfile;
import dev.tristim.engine.internal.color.Cielab;
import dev.tristim.engine.internal.icc.write.GridWriter;
import dev.tristim.engine.internal.icc.write.ProfileWriter;
import dev.tristim.engine.internal.icc.write.TagWriter;
import dev.tristim.engine.internal.step.ProfileClass;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tables of a printer's profile, which {@link Profile#of(OutputProfile)} writes as an ICC file.
 * Lab is relative to the paper, and device values run from 0 to 1. Each method returns a new value.
 */
public final class OutputProfile {
  private static final int MAX_POINTS = 255;

  /** Spectra are stored as shares of the paper's, which must not be zero. */
  private static final double LEAST_WHITE = 1e-4;

  private final ColorSpace device;
  private final List<UnaryOperator<ProfileWriter>> parts;

  /** Values at the nodes of a grid. */
  public static final class Table {
    private final GridWriter grid;

    /**
     * Copies a table.
     *
     * @param axes the rising places of the nodes for each input: the same number for all, 2 to 255
     * @param values the outputs of each node together, with the last input varying fastest
     * @throws ColorException if the axes are not so, or a number is not finite
     */
    public Table(double[][] axes, double[] values) {
      for (double[] axis : axes) {
        if (axis.length != axes[0].length
            || axis.length < 2
            || axis.length > MAX_POINTS
            || !IntStream.range(1, axis.length).allMatch(i -> axis[i] > axis[i - 1])) {
          throw Boundary.invalid(
              "a table's axes must rise, each in the same 2 to %d places", MAX_POINTS);
        }
      }
      if (!Stream.concat(Arrays.stream(axes), Stream.of(values))
          .flatMapToDouble(Arrays::stream)
          .allMatch(Double::isFinite)) {
        throw Boundary.invalid("a table's numbers must be finite");
      }
      grid =
          new GridWriter(
              Arrays.stream(axes).map(double[]::clone).toArray(double[][]::new), values.clone());
    }

    private GridWriter of(int inputs, int outputs) {
      if (grid.axes().length != inputs
          || grid.values().length != outputs * Math.pow(grid.axes()[0].length, inputs)) {
        throw Boundary.invalid(
            "the table must have %d inputs, and %d values at each node", inputs, outputs);
      }
      return grid;
    }
  }

  /**
   * Starts a profile with no tables.
   *
   * @param device RGB or CMYK
   * @param version of ICC.1: 2 or 4
   * @param paperLab the paper as it is measured
   * @throws ColorException for any other device or version, or a paper that is no Lab
   */
  public OutputProfile(
      ColorSpace device, int version, double[] paperLab, String description, String copyright) {
    if (!(device.equals(ColorSpace.RGB) || device.equals(ColorSpace.CMYK))
        || (version != 2 && version != 4)) {
      throw Boundary.invalid("an output profile is written for RGB or CMYK, in version 2 or 4");
    } else if (paperLab.length != 3
        || !(paperLab[0] > 0)
        || !Arrays.stream(paperLab).allMatch(value -> Math.abs(value) < 200)) {
      throw Boundary.invalid("the paper must be a Lab colour");
    }
    this.device = device;
    byte[] white = TagWriter.xyz(Cielab.toXyz(paperLab));
    parts =
        List.of(
            profile -> profile.tag("wtpt", white),
            profile ->
                version == 2
                    ? profile.version2(description, copyright)
                    : profile
                        .tag("desc", TagWriter.text(description))
                        .tag("cprt", TagWriter.text(copyright)));
  }

  private OutputProfile(OutputProfile before, UnaryOperator<ProfileWriter> part) {
    device = before.device;
    parts = Stream.concat(before.parts.stream(), Stream.of(part)).toList();
  }

  /**
   * Adds the tables of an intent. The two colorimetric intents share theirs.
   *
   * @param forward from device values to Lab
   * @param reverse from Lab to device values
   * @throws ColorException if a table has other channels
   */
  public OutputProfile with(Intent intent, Table forward, Table reverse) {
    int number =
        switch (intent) {
          case PERCEPTUAL -> 0;
          case RELATIVE_COLORIMETRIC, ABSOLUTE_COLORIMETRIC -> 1;
          case SATURATION -> 2;
        };
    byte[] toLab = forward.of(device.channels(), 3).toLab();
    byte[] fromLab = reverse.of(3, device.channels()).fromLab(device.isInk() ? 0 : 1);
    return new OutputProfile(
        this, profile -> profile.tag("A2B" + number, toLab).tag("B2A" + number, fromLab));
  }

  /**
   * Adds the gamut tag.
   *
   * @param distances from Lab to one value from -1 to 1, which is positive outside the gamut
   * @throws ColorException if the table has other channels
   */
  public OutputProfile withGamut(Table distances) {
    byte[] tag = distances.of(3, 1).gamut();
    return new OutputProfile(this, profile -> profile.tag("gamt", tag));
  }

  /**
   * Makes this an iccMAX profile that also gives spectra. It should be of version 4 until then.
   *
   * @param spectra their bands. The profile sees them under D50, with the 1931 observer
   * @param forward from device values to spectra as they are measured, with even axes from 0 to 1
   * @throws ColorException if the table has other channels or other axes
   */
  public OutputProfile withSpectra(SpectralSpace spectra, Table forward) {
    GridWriter grid = forward.of(device.channels(), spectra.bands());
    for (double[] axis : grid.axes()) {
      if (IntStream.range(0, axis.length)
          .anyMatch(i -> Math.abs(axis[i] - i / (axis.length - 1.0)) > 1e-9)) {
        throw Boundary.invalid("the axes of a spectral table must run evenly from 0 to 1");
      }
    }
    int paper = device.isInk() ? 0 : grid.values().length - spectra.bands();
    double[] white =
        Arrays.stream(grid.values(), paper, paper + spectra.bands())
            .map(band -> Math.max(band, LEAST_WHITE))
            .toArray();
    byte[] tag = grid.toSpectra(white);
    SpectralProfile conditions = spectra.under("D50", SpectralSpace.Observer.CIE_1931).writer();
    return new OutputProfile(
        this,
        profile ->
            conditions
                .addTo(profile, spectra.space(), white)
                .tag("D2B0", tag)
                .tag("D2B1", tag)
                .tag("D2B2", tag));
  }

  byte[] write() {
    ProfileWriter profile = new ProfileWriter(ProfileClass.OUTPUT, device.name(), "Lab", "");
    for (UnaryOperator<ProfileWriter> part : parts) {
      profile = part.apply(profile);
    }
    return profile.toBytes();
  }
}
