package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tristim.engine.Profile;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows docs/guides/new-press.md, with part of sRGB in place of a printer. */
class PressCommandsTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"cmyk,2.55", "rgb,1"})
  void eachPatchOfEachPageHasTheValuesOfItsList(String space, double toSample) throws IOException {
    Run.of(
            "chart",
            "--output",
            file("c.tif"),
            "--space",
            space,
            "--patches",
            60,
            "--page",
            "100x100")
        .succeeded();
    List<String[]> list = list("c.txt");
    assertThat(list).hasSize(60);
    List<Raster> pages = List.of(raster("c-1.tif"), raster("c-2.tif"));
    for (String[] patch : list) {
      // A page has seven rows. The first patch's centre is 25 mm across and 19 mm down.
      int row = Integer.parseInt(patch[1].substring(1)) - 1;
      int x = (int) ((25 + 11 * (patch[1].charAt(0) - 'A')) * 300 / 25.4);
      int y = (int) ((19 + 10 * (row % 7)) * 300 / 25.4);
      assertThat(pages.get(row / 7).getPixel(x, y, (double[]) null))
          .containsExactly(
              Stream.of(patch).skip(2).mapToDouble(v -> Double.parseDouble(v) * toSample).toArray(),
              within(0.001));
    }
  }

  @Test
  void aChartsListNeverReplacesMeasurements() throws IOException {
    Files.writeString(file("c.txt"), "measured");
    assertThat(Run.of("chart", "--output", file("c.tif"), "--patches", 50).failed())
        .contains("not a chart's list");
    assertThat(file("c.txt")).hasContent("measured");
    assertThat(file("c.tif")).doesNotExist();
    assertThat(Run.of("chart", "--output", file("d.tif"), "--patches", 5).status()).isEqualTo(2);
  }

  @Test
  void aProfileFromAMeasuredChartPredictsAnotherChart() throws IOException {

    Path measured = printAndMeasure("c", 150);
    Run built =
        Run.of(
            "profile",
            measured,
            "--list",
            file("c.txt"),
            "--output",
            file("new.icc"),
            "--icc-version",
            4,
            "--description",
            "New press",
            "--json");
    built.succeeded();
    JsonObject report = JsonParser.parseString(built.out()).getAsJsonObject();
    Profile profile = Profile.parse(Files.readAllBytes(file("new.icc")));
    assertThat(report.get("id").getAsString()).isEqualTo(profile.id());
    assertThat(report.get("patches").getAsInt()).isEqualTo(150);
    assertThat(profile.describe().description()).isEqualTo("New press");
    assertThat(profile.describe().version()).startsWith("4");

    Run run =
        Run.of(
            "verify",
            printAndMeasure("d", 50),
            "--list",
            file("d.txt"),
            "--against",
            file("new.icc"));
    run.succeeded();
    assertThat(run.out()).contains("PASS: 16 checks").doesNotContain("not checked");
  }

  @Test
  void aChartThatGivesNoProfileLeavesTheOldOneAndSaysWhatItLacks() throws IOException {
    Path old = Files.writeString(file("old.icc"), "old");
    Path measured = Files.writeString(file("m.csv"), "ID,L,a,b\n1,95,0,0\n");
    assertThat(Run.of("profile", measured, "--output", old).failed()).contains("given with --list");
    assertThat(Run.of("profile", measured, "--output", measured).status()).isEqualTo(2);
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old.icc", "m.csv");
  }

  @Test
  void aFailedPrintHasStatus3AndItsNamesStayText() throws IOException {
    Path data =
        Files.writeString(file("data.csv"), "ID,C,M,Y,K,L,a,b\n<b>x,0,0,0,0,50,2.6772,-79.7751\n");
    Path print = Files.writeString(file("<i>.csv"), "ID,L,a,b\n<b>x,50,0,-82.7485\n");
    Run run =
        Run.of(
            "verify", print, "--against", data, "--paper", 2, "--json", "--html", file("v.html"));
    assertThat(run.status()).as(run.err()).isEqualTo(3);
    JsonObject report = JsonParser.parseString(run.out()).getAsJsonObject();
    assertThat(report.get("passed").getAsBoolean()).isFalse();
    // Pair 1 of Sharma, Wu and Dalal's test data.
    assertThat(report.get("p95").getAsDouble()).isEqualTo(2.0425);
    assertThat(Files.readString(file("v.html")))
        .contains("FAIL: 1 of 3 checks failed; 7 not checked", "&lt;b&gt;x")
        .doesNotContain("<b>", "<i>");
    assertThat(Run.of("verify", print, "--against", data, "--html", data).status()).isEqualTo(2);
  }

  /** sRGB stands in for the printer. */
  private Path printAndMeasure(String name, int patches) throws IOException {
    Run.of(
            "chart",
            "--output",
            file(name + ".tif"),
            "--space",
            "rgb",
            "--patches",
            patches,
            "--patch-size",
            5)
        .succeeded();
    StringBuilder printed = new StringBuilder("Name,R,G,B\n");
    for (String[] patch : list(name + ".txt")) {
      printed.append(patch[1]);
      Stream.of(patch).skip(2).forEach(v -> printed.append(',').append(v));
      printed.append('\n');
    }
    Run.of(
            "colors",
            Files.writeString(file("printed.csv"), printed),
            "--from",
            "srgb",
            "--intent",
            "absolute",
            "--output",
            file(name + ".csv"))
        .succeeded();
    return file(name + ".csv");
  }

  private List<String[]> list(String name) throws IOException {
    return Files.readAllLines(file(name)).stream()
        .filter(line -> line.matches("\\d.*"))
        .map(line -> line.replace("\"", "").split("\t", -1))
        .toList();
  }

  /** Reads by the JDK's own decoder. */
  private Raster raster(String name) throws IOException {
    try (ImageInputStream in = ImageIO.createImageInputStream(file(name).toFile())) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      return reader.read(0).getRaster();
    }
  }

  private Path file(String name) {
    return folder.resolve(name);
  }
}
