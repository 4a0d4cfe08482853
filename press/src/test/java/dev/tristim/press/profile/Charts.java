package dev.tristim.press.profile;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.engine.Transform;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.measure.ChartOptions;
import dev.tristim.measure.ChartReader;
import dev.tristim.measure.ColorInput;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.measure.MeasuredChart.Patch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The published charts of Debian's icc-profiles-free, and charts of a printer made of formulas. */
final class Charts {
  static final SpectralSpace BANDS = SpectralSpace.of(SpectralSpace.Kind.REFLECTANCE, 380, 730, 36);

  private Charts() {}

  static JobContext context(List<Notice> notices) {
    return new JobContext(
        Profile::builtIn, new EngineConverter(), () -> 1L << 30, () -> {}, notices::add);
  }

  static MeasuredChart published(String name) {
    Path file = Path.of("/usr/share/color/icc", name + ".ti3");
    assumeTrue(Files.exists(file), "icc-profiles-free is not installed");
    try (var channel = Files.newByteChannel(file)) {
      return ChartReader.read(
          new ColorInput.File(name, channel), ChartOptions.DEFAULTS, context(new ArrayList<>()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static MeasuredChart with(MeasuredChart chart, List<Patch> patches) {
    return new MeasuredChart(chart.name(), chart.device(), patches, chart.spectra());
  }

  static MeasuredChart filtered(MeasuredChart chart, Predicate<Patch> kept) {
    return with(chart, chart.patches().stream().filter(kept).toList());
  }

  /** Every fifth recipe with its repeats, less the paper and the solids. */
  static Predicate<Patch> heldOut(MeasuredChart chart) {
    List<String> recipes =
        chart.patches().stream().map(patch -> Arrays.toString(patch.device())).distinct().toList();
    return patch -> recipes.indexOf(Arrays.toString(patch.device())) % 5 == 4 && !isSolid(patch);
  }

  static boolean isSolid(Patch patch) {
    return Arrays.stream(patch.device()).allMatch(ink -> ink == 0 || ink == 1);
  }

  /** Three dyes that mix by Beer's law, which is not the law that the builder's model follows. */
  static double[] dyeSpectrum(double[] rgb) {
    double[] peaks = {640, 540, 440};
    return IntStream.range(0, BANDS.bands())
        .mapToDouble(
            band -> {
              double density = 0;
              for (int dye = 0; dye < 3; dye++) {
                density +=
                    2
                        * Math.pow(1 - rgb[dye], 1.6)
                        * Math.exp(-Math.pow((380 + 10 * band - peaks[dye]) / 62, 2));
              }
              return 0.008 + (0.9 - 0.001 * band) * Math.pow(10, -density);
            })
        .toArray();
  }

  static MeasuredChart dyePrinter() {
    Transform toLab = Transform.compile(Link.of(Profile.of(BANDS), Profile.builtIn("lab")));
    List<Patch> patches = new ArrayList<>();
    for (int i = 0; i < 343; i++) {
      double[] rgb =
          IntStream.of(i / 49, i / 7 % 7, i % 7).mapToDouble(step -> step / 6.0).toArray();
      patches.add(new Patch("P" + i, rgb, convert(toLab, dyeSpectrum(rgb)), dyeSpectrum(rgb)));
    }
    return new MeasuredChart("charts/dyes.txt", ColorSpace.RGB, patches, BANDS);
  }

  static double[] convert(Transform transform, double... values) {
    float[] in = new float[values.length];
    for (int i = 0; i < in.length; i++) {
      in[i] = (float) values[i];
    }
    float[] out = new float[transform.outputChannels()];
    transform.apply(MemorySegment.ofArray(in), MemorySegment.ofArray(out));
    return IntStream.range(0, out.length).mapToDouble(i -> out[i]).toArray();
  }

  static Transform link(Intent intent, Profile... profiles) {
    return Transform.compile(Link.of(profiles).withIntent(intent));
  }

  static BuiltProfile.Fit errors(List<Patch> patches, UnaryOperator<double[]> predicted) {
    return BuiltProfile.Fit.of(
        patches.stream()
            .mapToDouble(
                patch -> ColorDifference.ciede2000(patch.lab(), predicted.apply(patch.device())))
            .toArray());
  }
}
