package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The figures are those that {@link ViaTest} expects of images. */
class ColorsViaTest extends ColorsCase {
  private Path negative() throws IOException {
    return Files.writeString(folder.resolve("look.cube"), "LUT_1D_SIZE 2\n1 1 1\n0 0 0\n");
  }

  private static long[] codes(Run run) {
    run.succeeded();
    return Stream.of(run.out().lines().toList().getLast().split(",", -1))
        .skip(1)
        .mapToLong(cell -> Math.round(Double.parseDouble(cell)))
        .toArray();
  }

  @Test
  void goesIntoAndOutOfADevice() {
    assertThat(codes(colors("--from srgb --via gray --to srgb 0 255 0")))
        .containsExactly(220, 220, 220);
  }

  @Test
  void theProfileAfterALutSaysWhatItsValuesAre() throws IOException {
    for (String flag : List.of("--via", "--from")) {
      Run run = colors("127 127 127 --to srgb", flag, negative(), "--via", "linear-srgb");
      assertThat(codes(run)).containsExactly(188, 188, 188);
      assertThat(run.err()).contains("taken as").doesNotContain("warning");
    }
    Run unused = colors("--from prophoto --to srgb 0 0 255 --via", negative());
    assertThat(codes(unused)).containsExactly(255, 255, 0);
    assertThat(unused.err()).contains("warning: --from is not used");
  }

  @Test
  void aProfileBeforeALutIsConvertedTo() throws IOException {
    assertThat(
            codes(colors("--from srgb 0 255 0 --to adobe-rgb --via adobe-rgb --via", negative())))
        .containsExactly(255 - 144, 0, 255 - 60);
  }

  @Test
  void conditionsStayAtTheEnds() {
    // CIE 15, table T.3.
    assertEndsWith(
        colors("--from lab --via gray --to xyz --illuminant A 100 0 0"), 109.85, 100, 35.58);
  }

  @Test
  void refusesStepsThatDoNotMeet() throws IOException {
    assertThat(colors("1 2 3 --via", negative()).failed()).contains("gives RGB values", "--via");
    assertThat(colors("--from srgb --via lab 1 2 3").failed()).contains("passed through");
    assertThat(colors("--from srgb --via typo 1 2 3").failed())
        .contains("--via typo: no such file");
  }
}
