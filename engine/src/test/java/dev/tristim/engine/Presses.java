package dev.tristim.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The presses of the corpus, and what inks look like on them. */
final class Presses {
  static final String FOGRA = "Coated_FOGRA39";
  static final String SWOP = "US_Web_Coated_SWOP";

  private Presses() {}

  static Profile press(String name) throws IOException {
    return Profile.parse(Files.readAllBytes(Corpus.file("icc/" + name + "_CMYK.icc")));
  }

  /** Returns a link from sRGB that prints SWOP's paper in the inks of FOGRA39. */
  static Link proofWithPaper() throws IOException {
    Step swop = Step.of(press(SWOP));
    return Link.of(
            List.of(
                Step.of(TestProfiles.SRGB),
                swop,
                swop.withIntent(Intent.ABSOLUTE_COLORIMETRIC),
                Step.of(press(FOGRA)).withIntent(Intent.ABSOLUTE_COLORIMETRIC)))
        .withIntent(Intent.RELATIVE_COLORIMETRIC);
  }

  static double[] lab(Profile press, double... inks) {
    return Colors.convert(Colors.relative(press, Profile.builtIn("lab")), inks);
  }

  /** Sums up the CIEDE2000 between each pair of colours. */
  static DoubleSummaryStatistics shifts(Profile press, double[] inks, double[] others) {
    double[] a = lab(press, inks);
    double[] b = lab(press, others);
    return IntStream.iterate(0, i -> i < a.length, i -> i + 3)
        .mapToDouble(
            i ->
                ColorDifference.ciede2000(
                    Arrays.copyOfRange(a, i, i + 3), Arrays.copyOfRange(b, i, i + 3)))
        .summaryStatistics();
  }
}
