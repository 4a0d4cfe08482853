package dev.tristim.press.profile;

import static dev.tristim.press.profile.Charts.convert;
import static dev.tristim.press.profile.Charts.link;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * What a good separation does, whatever the press. The bounds are at or under ArgyllCMS's figures.
 */
record Separations(Profile press, double limit) {
  static final Profile LAB = Profile.builtIn("lab");
  static final Profile SRGB = Profile.builtIn("srgb");
  static final List<Intent> TABLES =
      List.of(Intent.PERCEPTUAL, Intent.RELATIVE_COLORIMETRIC, Intent.SATURATION);

  /** Printable colours, one in each cube of Lab of side 4. */
  List<double[]> printable() {
    Transform forward = link(Intent.RELATIVE_COLORIMETRIC, press, LAB);
    Random random = new Random(5);
    Map<String, double[]> cubes = new LinkedHashMap<>();
    for (int i = 0; i < 40_000; i++) {
      double[] inks = random.doubles(4).map(x -> x * x * (3 - 2 * x)).toArray();
      inks[3] *= random.nextDouble();
      if (Arrays.stream(inks).sum() <= limit) {
        double[] lab = convert(forward, inks);
        cubes.putIfAbsent(
            Arrays.toString(Arrays.stream(lab).map(x -> Math.floor(x / 4)).toArray()), lab);
      }
    }
    return List.copyOf(cubes.values());
  }

  void assertRoundTrip() {
    Transform reverse = link(Intent.RELATIVE_COLORIMETRIC, LAB, press);
    Transform forward = link(Intent.RELATIVE_COLORIMETRIC, press, LAB);
    BuiltProfile.Fit fit =
        BuiltProfile.Fit.of(
            printable().stream()
                .mapToDouble(
                    lab -> ColorDifference.ciede2000(lab, convert(forward, convert(reverse, lab))))
                .toArray());
    assertThat(fit.mean()).isLessThan(0.19);
    assertThat(fit.p95()).isLessThan(0.5);
  }

  void assertInkAndGreys() {
    Transform forward = link(Intent.RELATIVE_COLORIMETRIC, press, LAB);
    for (Intent intent : TABLES) {
      Transform reverse = link(intent, LAB, press);
      Random random = new Random(6);
      for (int i = 0; i < 5000; i++) {
        double[] inks =
            convert(
                reverse,
                40 * random.nextDouble(),
                15 * random.nextGaussian(),
                15 * random.nextGaussian());
        assertThat(Arrays.stream(inks).sum()).isLessThanOrEqualTo(limit);
      }
      assertThat(convert(reverse, 100, 0, 0)).containsOnly(0);
      double before = 101;
      for (int lightness = 100; lightness >= 0; lightness--) {
        double[] inks = convert(reverse, lightness, 0, 0);
        double[] lab = convert(forward, inks);
        assertThat(Math.hypot(lab[1], lab[2]))
            .as("%s at L* %d", intent, lightness)
            .isLessThan(0.59);
        assertThat(lab[0]).isLessThanOrEqualTo(before + 1e-3);
        if (lightness > 90) {
          assertThat(inks[3]).as("black in the highlights").isZero();
        }
        before = lab[0];
      }
    }
  }

  void assertSmooth(Intent intent, boolean compensated) {
    Transform separate =
        Transform.compile(
            Link.of(SRGB, press).withIntent(intent).withBlackPointCompensation(compensated));
    Random random = new Random(7);
    double worst = 0;
    for (int gradient = 0; gradient < 200; gradient++) {
      double[] ends = random.doubles(6).map(x -> Math.pow(Math.sin(x * Math.PI / 2), 2)).toArray();
      double[][] inks = new double[65][];
      Arrays.setAll(
          inks,
          step ->
              convert(
                  separate,
                  IntStream.range(0, 3)
                      .mapToDouble(c -> ends[c] + step / 64.0 * (ends[c + 3] - ends[c]))
                      .toArray()));
      for (int i = 4; i < 4 * 64; i++) {
        worst =
            Math.max(
                worst,
                Math.abs(inks[i / 4 - 1][i % 4] - 2 * inks[i / 4][i % 4] + inks[i / 4 + 1][i % 4]));
      }
    }
    assertThat(worst).as("%s", intent).isLessThan(0.05);
  }

  /** Printers take more magenta than cyan for purple. */
  void assertBlueIsBlue() {
    for (Intent intent : TABLES) {
      double[] inks = convert(link(intent, SRGB, press), 0, 0, 1);
      assertThat(inks[0]).as("%s", intent).isGreaterThan(0.9).isGreaterThan(inks[1]);
    }
  }
}
