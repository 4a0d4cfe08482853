package dev.tristim.loadtest.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tristim.cli.internal.TristimCommand;
import dev.tristim.loadtest.Available;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class BenchCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir Path folder;

  @Test
  void reportsEveryRowOnTheCorpusProfiles() throws IOException {
    String version = Available.littleCms().version();
    makeSmallCorpus();
    Path json = folder.resolve("bench.json");

    assertThat(bench("--seconds", "0", "--json", json.toString())).as("%s", err).isZero();

    List<String> names =
        List.of(
            "rgb8-rgb8",
            "rgb8-cmyk8",
            "rgb8-cmyk8-noise",
            "cmyk8-rgb8",
            "cmyk8-cmyk8",
            "rgb16-cmyk16",
            "rgbf-rgbf",
            "clf-aces",
            "clf-lut33",
            "spectral36-lab",
            "calculator",
            "grpc-rgb8-cmyk8");
    Map<String, JsonObject> rows =
        JsonParser.parseString(Files.readString(json)).getAsJsonArray().asList().stream()
            .map(row -> row.getAsJsonObject())
            .collect(Collectors.toMap(row -> row.get("workload").getAsString(), row -> row));
    assertThat(out.toString()).contains("Little CMS " + version).containsSubsequence(names);
    assertThat(rows).containsOnlyKeys(names);
    for (JsonObject row : rows.values()) {
      double fullScale = number(row, "full_scale");
      assertThat(number(row, "ratio"))
          .isPositive()
          .isEqualTo(number(row, "tristim_rate") / number(row, "lcms_rate"));
      assertThat(number(row, "tristim_error")).isLessThanOrEqualTo(fullScale / 255);
      assertThat(row.get("met").getAsBoolean())
          .isEqualTo(number(row, "ratio") >= number(row, "target"));
    }
    for (String name : names.subList(0, 7)) {
      // A baked table is coarse, but a wrong link or layout would be out by far more.
      assertThat(number(rows.get(name), "lcms_error"))
          .isLessThan(number(rows.get(name), "full_scale") / 5);
    }
    for (String name : names.subList(7, names.size())) {
      assertThat(rows.get(name).get("lcms_error").isJsonNull()).as(name).isTrue();
    }
    assertThat(number(rows.get("rgb8-cmyk8-noise"), "lcms_error")).isGreaterThan(1);
  }

  @Test
  void runsOnlyTheChosenRowsOfTheCorpus() throws IOException {
    Available.littleCms();
    makeSmallCorpus();

    assertThat(bench("--seconds", "0", "--workload", "rgbf-rgbf")).as("%s", err).isZero();
    assertThat(out.toString()).contains("rgbf-rgbf").doesNotContain("rgb8");
  }

  @Test
  void otherFiguresAreTheirValueOverTheirBaseline() throws IOException {
    Available.littleCms();
    makeSmallCorpus();
    Path json = folder.resolve("bench.json");
    String names = "grpc-unary-p99,compile-rgb8-rgb8,two-threads,convert-photo";

    assertThat(bench("--seconds", "0", "--workload", names, "--json", json.toString()))
        .as("%s", err)
        .isZero();

    assertThat(out.toString()).containsSubsequence(names.split(",", -1));
    assertThat(JsonParser.parseString(Files.readString(json)).getAsJsonArray().asList())
        .map(figure -> figure.getAsJsonObject())
        .hasSize(4)
        .allSatisfy(
            figure ->
                assertThat(number(figure, "ratio"))
                    .isPositive()
                    .isEqualTo(number(figure, "value") / number(figure, "baseline")));
  }

  @Test
  void onlyTheRowsOfFilesRunWithoutACorpus() {
    Available.littleCms();
    Available.command("vips");
    PrintWriter said = new PrintWriter(out, true);

    assertThat(TristimCommand.run(said, said, "bench", "--seconds=0", "--workload=file-png"))
        .as("%s", out)
        .isZero();
    assertThat(out.toString()).containsPattern("file-png .* <= 7 .* libvips by the clock");
    assertThat(TristimCommand.run(said, said, "bench", "--workload=file-png,rgb8-rgb8"))
        .isEqualTo(2);
    assertThat(out.toString()).contains("Missing required option: '--corpus=DIR'");
  }

  @Test
  void anUnknownWorkloadListsTheKnownOnes() {
    assertThat(bench("--workload", "rgb8")).isEqualTo(2);
    assertThat(err.toString()).contains("'rgb8' is not one of rgb8-rgb8, rgb8-cmyk8");
  }

  @Test
  void refusesATimeThatIsNotANumber() {
    assertThat(bench("--seconds", "NaN")).isEqualTo(2);
    assertThat(err.toString()).contains("'NaN' is not a number from 0 to 3600");
  }

  @Test
  void aWrongFolderNamesTheMissingFileAndKeepsTheLastReport() throws IOException {
    Available.littleCms();
    Path json = Files.writeString(folder.resolve("bench.json"), "earlier");

    assertThat(bench("--json", json.toString())).isEqualTo(1);
    assertThat(err.toString()).contains("has no images/photo.jpg");
    assertThat(json).hasContent("earlier");
  }

  @Test
  void aReportThatCannotBeWrittenFailsBeforeTheRun() {
    assertThat(bench("--json", folder.resolve("absent/bench.json").toString())).isEqualTo(1);
    assertThat(err.toString()).contains("its folder does not exist");
    assertThat(out.toString()).isEmpty();
  }

  /** The real profiles with a small picture, which keeps the passes short. */
  private void makeSmallCorpus() throws IOException {
    for (String name :
        Workload.ALL.stream().flatMap(row -> row.profiles().stream()).distinct().toList()) {
      if (name.contains("/")) {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.copy(Available.corpus().resolve(name), folder.resolve(name));
      }
    }
    var image = new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 64 * 64; i++) {
      image.setRGB(i % 64, i / 64, i * 4099);
    }
    Path images = Files.createDirectory(folder.resolve("images"));
    ImageIO.write(image, "jpeg", images.resolve("photo.jpg").toFile());
  }

  private int bench(String... options) {
    String[] args =
        Stream.concat(Stream.of("bench", "--corpus", folder.toString()), Stream.of(options))
            .toArray(String[]::new);
    return TristimCommand.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
  }

  private static double number(JsonObject row, String key) {
    return row.get(key).getAsDouble();
  }
}
