package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tristim.engine.testing.MadePress;
import dev.tristim.engine.testing.SixInkPress;
import dev.tristim.server.TristimServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures follow from the description of {@link MadePress}. */
@SuppressWarnings("NullAway.Init") // JUnit sets the fields.
class MatchTest {
  @TempDir static Path folder;
  private static TristimServer server;
  private static Path press;

  @BeforeAll
  static void start() throws IOException {
    press = Files.write(folder.resolve("press.icc"), MadePress.bytes("Press"));
    server = TristimServer.builder().port(0).warmUp(false).set("max-colors", "500").start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  /** Runs here and on the server, which must say the same. */
  private static Run match(Object to, String options, Object... more) {
    List<Object> words = new ArrayList<>(List.of("match", "--to", to));
    words.addAll(List.of(options.split(" ", -1)));
    words.addAll(List.of(more));
    Run here = Run.of(words.toArray());
    words.addAll(List.of("--server", "127.0.0.1:" + server.port()));
    Run there = Run.of(words.toArray());
    assertThat(there.out()).isEqualTo(here.out());
    assertThat(there.status()).as(there.err()).isEqualTo(here.status());
    if (here.status() == 0) {
      assertThat(there.err().lines())
          .containsExactlyInAnyOrderElementsOf(here.err().lines().toList());
    }
    return here;
  }

  private static List<String> row(Run run, int index) {
    run.succeeded();
    return List.of(run.out().lines().toList().get(index).split(",", -1));
  }

  private static double[] numbers(Run run, int from, int to) {
    return row(run, 1).subList(from, to).stream().mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void whiteInHexadecimalIsTheBarePaper() {
    Run run = match(press, "#fff");

    assertThat(row(run, 0))
        .containsExactly(
            "SAMPLE_ID",
            "CMYK_C (%)",
            "CMYK_M (%)",
            "CMYK_Y (%)",
            "CMYK_K (%)",
            "LAB_L",
            "LAB_A",
            "LAB_B",
            "DE2000",
            "PRINTABLE");
    assertThat(numbers(run, 1, 9))
        .containsExactly(new double[] {0, 0, 0, 0, 100, 0, 0, 0}, within(0.01));
    assertThat(run.err()).contains("taken as srgb", "intent is relative").doesNotContain("warning");
  }

  @Test
  void labIsAbsoluteUnlessToldOtherwise() {
    // The paper reflects 81 %, which is L* 92.13, and half black leaves 38.25 % of that.
    Run white = match(press, "--from lab 100,0,0");
    assertThat(numbers(white, 1, 6))
        .containsExactly(new double[] {0, 0, 0, 0, 92.13}, within(0.01));
    assertThat(row(white, 1)).endsWith("false");
    assertThat(white.err())
        .contains("intent is absolute", "warning: 1 of 1 colour cannot be printed");

    assertThat(row(match(press, "--from lab 100,0,0 --tolerance 5"), 1)).endsWith("true");
    assertThat(numbers(match(press, "--from lab 62.49,0,0"), 1, 5))
        .containsExactly(new double[] {0, 0, 0, 50}, within(0.05));
    assertThat(numbers(match(press, "--from lab 68.21,0,0 --intent relative"), 1, 5))
        .containsExactly(new double[] {0, 0, 0, 50}, within(0.05));
  }

  @Test
  void keepsToTheProfilesOwnInkLimitOrToTheOneGiven() throws IOException {
    Run own = match(press, "#000");
    assertThat(own.err()).contains("the ink limit is 310 %");
    assertThat(Arrays.stream(numbers(own, 1, 5)).sum()).isBetween(300.0, 310.0);
    assertThat(Arrays.stream(numbers(match(press, "#000 --ink-limit 240.1"), 1, 5)).sum())
        .isBetween(230.0, 240.1);

    Run none = match(Files.write(folder.resolve("six.icc"), SixInkPress.bytes()), "#000");
    assertThat(row(none, 0)).contains("6CLR_6 (%)");
    assertThat(none.err()).contains("warning: a recipe has over 300 % of ink");
  }

  @Test
  void writesEachFormatSoThatColorsReadsItBack() throws IOException {
    Path brand =
        Files.writeString(
            folder.resolve("brand.csv"),
            "Name,L* (D65/10),a* (D65/10),b* (D65/10)\n=Slate,50,-5,-10\n");
    for (String format : List.of("csv", "cgats", "json")) {
      Run run = match(press, "--format " + format, brand);
      assertThat(run.succeeded()).contains("under D65/10 are adapted to D50/2");
      Path recipes = Files.writeString(folder.resolve("recipes." + format), run.out());

      Run back =
          Run.of(
              "colors",
              "--from",
              press,
              "--intent",
              "absolute",
              recipes,
              "--server",
              "127.0.0.1:" + server.port());
      Run adapted =
          Run.of(
              "colors",
              "--illuminant",
              "D50",
              "--observer",
              "2",
              brand,
              "--server",
              "127.0.0.1:" + server.port());

      assertThat(row(back, 1).get(1)).isEqualTo("'=Slate");
      assertThat(numbers(back, 2, 5)).containsExactly(numbers(adapted, 2, 5), within(0.05));
    }
    JsonObject sample =
        JsonParser.parseString(Files.readString(folder.resolve("recipes.json")))
            .getAsJsonObject()
            .getAsJsonArray("samples")
            .get(0)
            .getAsJsonObject();
    assertThat(sample.keySet())
        .containsExactly("id", "name", "values", "lab", "de2000", "printable");
    assertThat(sample.getAsJsonPrimitive("printable").isBoolean()).isTrue();
  }

  @Test
  void matchesALongListInOrderAndNamesTheWorst() throws IOException {
    StringBuilder text = new StringBuilder("Name,L*,a*,b*\n");
    for (int i = 0; i < 2100; i++) {
      text.append(i == 2070 ? "Neon,99,-90,0\n" : "Grey," + (30 + i % 60) + ",0,0\n");
    }

    Run run = match(press, "--keep-hue", Files.writeString(folder.resolve("long.csv"), text));

    assertThat(run.err())
        .containsOnlyOnce("1 of 2100 colours cannot")
        .contains("sample 2071", "Neon")
        .containsOnlyOnce("ink limit");
    assertThat(Double.parseDouble(row(run, 2100).get(6))).isCloseTo(89, within(0.05));
  }

  @Test
  void warnsOfALostHue() {
    assertThat(match("srgb", "--from lab 99,82,-96").succeeded())
        .containsOnlyOnce("away in hue")
        .contains("recipe for sample 1 is");
    assertThat(match("srgb", "--from lab 99,82,-96 --keep-hue").succeeded())
        .doesNotContain("away in hue");
  }

  @Test
  void refusesWhatItCannotHonour() {
    assertThat(match(press, "#123 --intent perceptual").failed()).contains("absolute or relative");
    assertThat(match(press, "#123 --tolerance -1").failed()).contains("tolerance");
    assertThat(match(press, "#123 --illuminant A").failed())
        .contains("an illuminant or observer needs");
    assertThat(match(press, "#123 --second-illuminant F11").failed())
        .contains("the press's profile has none");
    assertThat(match("srgb", "#123 --ink-limit 300").failed()).contains("an ink limit needs inks");
    assertThat(match("lab", "#123").failed()).contains("has no inks");
    assertThat(match(press, "1,2,3").failed()).contains("--from");
    assertThat(match(press, "#123 --format csv --output", press).failed())
        .contains("would replace");
  }
}
