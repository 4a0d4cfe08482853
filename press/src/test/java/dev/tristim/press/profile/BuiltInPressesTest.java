package dev.tristim.press.profile;

import static dev.tristim.press.profile.Charts.convert;
import static dev.tristim.press.profile.Charts.link;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tristim.engine.Intent;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuiltInPressesTest {
  @ParameterizedTest
  @CsvSource({
    "fogra39, FOGRA39L, Fogra",
    "fogra29, FOGRA29L, Fogra",
    "gracol2006, TR006, TR 006-2007",
    "swop2006, TR003, TR 003-2007"
  })
  void eachFollowsItsDataAndCreditsIt(String name, String data, String credit) {
    Profile press = Profile.builtIn(name);
    Transform forward = link(Intent.ABSOLUTE_COLORIMETRIC, press, Separations.LAB);

    assertThat(
            Charts.errors(Charts.published(data).patches(), inks -> convert(forward, inks)).p95())
        .isLessThan(0.35);
    assertThat(press.describe().copyright()).contains(credit, "do not endorse");
    Separations separations = new Separations(press, 3);
    separations.assertRoundTrip();
    separations.assertInkAndGreys();
    separations.assertBlueIsBlue();
    separations.assertSmooth(Intent.PERCEPTUAL, false);
    separations.assertSmooth(Intent.RELATIVE_COLORIMETRIC, true);
  }

  /** ArgyllCMS's icclu reads the tables, and the gamut tag that the engine does not use. */
  @Test
  void argyllReadsTheTablesAndTheGamutTag(@TempDir Path folder) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/icclu")), "ArgyllCMS is not installed");
    Path file = Files.write(folder.resolve("press.icc"), Profile.builtIn("fogra39").bytes());

    // FOGRA39L's solid magenta.
    assertThat(icclu(file, "-ff", List.of(new double[] {0, 1, 0, 0}), "-ia").getFirst())
        .containsExactly(new double[] {48, 74, -3}, within(0.5));
    assertThat(icclu(file, "-fb", List.of(new double[] {100, 0, 0}), "-ir").getFirst())
        .containsOnly(0);
    List<double[]> inside =
        icclu(file, "-fg", new Separations(Profile.builtIn("fogra39"), 3).printable());
    assertThat(inside.stream().filter(value -> value[0] > 0).count())
        .isLessThan(inside.size() / 100);
    assertThat(
            icclu(
                file,
                "-fg",
                List.of(
                    new double[] {30, 68, -112},
                    new double[] {3, 0, 0},
                    new double[] {90, 30, 0},
                    new double[] {51, 84, -2})))
        .hasSize(4)
        .allMatch(value -> value[0] > 0);
  }

  private static List<double[]> icclu(
      Path profile, String function, List<double[]> colors, String... flags) throws Exception {
    Path input =
        Files.write(
            profile.resolveSibling("input.txt"),
            colors.stream()
                .map(color -> Arrays.toString(color).replaceAll("[\\[\\],]", ""))
                .toList());
    List<String> command = new ArrayList<>(List.of("/usr/bin/icclu", "-v0", function));
    command.addAll(List.of(flags));
    command.add(profile.toString());
    Process process =
        new ProcessBuilder(command).redirectInput(input.toFile()).redirectErrorStream(true).start();
    try (var lines = process.inputReader()) {
      return lines
          .lines()
          .map(
              line ->
                  Arrays.stream(line.trim().split(" +")).mapToDouble(Double::parseDouble).toArray())
          .toList();
    }
  }
}
