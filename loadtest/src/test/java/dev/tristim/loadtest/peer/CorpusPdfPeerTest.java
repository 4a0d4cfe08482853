package dev.tristim.loadtest.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.cli.internal.TristimCommand;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.loadtest.Available;
import dev.tristim.loadtest.peer.Ghostscript.Page;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Converts each PDF of the corpus for a press, and has other programs judge the result. */
@Tag("slow")
class CorpusPdfPeerTest {
  private static final Profile PRESS = Profile.builtIn("fogra39");
  private static final double CLOSE = 1.5;
  private static final String ALL_PAGES = "1-";

  /** The files with transparency, and how far Ghostscript 10.08's own conversion shifts each. */
  private static final Map<String, Double> TRANSPARENT =
      Map.of(
          "alphatrans.pdf", 2.88,
          "annotation-highlight.pdf", 0.015,
          "blendmode.pdf", 3.08,
          "browser-flyer.pdf", 3.81,
          "cairo-card.pdf", 5.43,
          "google-doc.pdf", 0.52,
          "jpx_smaskindata.pdf", 15.1);

  /**
   * A rendering in sRGB cannot stand for these, so their originals are rendered straight to plates.
   * The label has CMYK that keeps its numbers, and the shadings DeviceGray that does. The colours
   * of one page of calrgb.pdf lie outside sRGB.
   */
  private static final Map<String, String> BEYOND_SRGB =
      Map.of(
          "reportlab-label.pdf",
          ALL_PAGES,
          "function_based_shading.pdf",
          ALL_PAGES,
          "calrgb.pdf",
          "2");

  /**
   * The pages that are compared with a rendering in sRGB, where that is not all. The rest of
   * calrgb.pdf has impossible whites or primaries, on which Ghostscript's own renderings disagree.
   */
  private static final Map<String, String> IN_SRGB = Map.of("calrgb.pdf", "3");

  /** Ghostscript cannot evaluate this square's function, and fills it with a grey of chance. */
  private static final Map<String, Rectangle> UNRENDERED =
      Map.of("function_based_shading.pdf", new Rectangle(28, 180, 174, 174));

  @TempDir private Path folder;
  private final StringWriter said = new StringWriter();

  static List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(Available.corpus().resolve("pdf"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".pdf") && !name.equals("password.pdf"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void nothingChangesButTheInks(String name) throws IOException, InterruptedException {
    Path in = Available.corpus().resolve("pdf").resolve(name);
    Path out = folder.resolve("out.pdf");

    assertThat(convert(in, out)).as("%s", said).isZero();

    assertThat(faults(out)).as("qpdf's verdict").isLessThanOrEqualTo(faults(in));
    assertThat(Tool.run("pdftotext", out, "-")).isEqualTo(Tool.run("pdftotext", in, "-"));
    assertThat(RgbSearch.in(out)).isEmpty();
    if (BEYOND_SRGB.containsKey(name)) {
      checkPlates(name, in, out, BEYOND_SRGB.get(name), true);
    }
    if (IN_SRGB.containsKey(name) || !BEYOND_SRGB.containsKey(name)) {
      checkPlates(name, in, out, IN_SRGB.getOrDefault(name, ALL_PAGES), false);
    }
  }

  @Test
  void theSearchFindsTheRgbOfTheOriginals() throws IOException {
    Path originals = Available.corpus().resolve("pdf");

    assertThat(RgbSearch.in(originals.resolve("cairo-card.pdf"))).contains("Group", "rg");
    assertThat(RgbSearch.in(originals.resolve("calrgb.pdf"))).contains("cs");
    assertThat(RgbSearch.in(originals.resolve("function_based_shading.pdf"))).contains("sh");
    assertThat(RgbSearch.in(originals.resolve("pdflatex-image.pdf"))).contains("Do");
  }

  @Test
  void aPasswordIsNamedAsTheCause() {
    Path out = folder.resolve("out.pdf");

    assertThat(convert(Available.corpus().resolve("pdf/password.pdf"), out)).isNotZero();

    assertThat(said.toString()).contains("needs a password");
    assertThat(out).doesNotExist();
  }

  private int convert(Path in, Path out) {
    PrintWriter writer = new PrintWriter(said, true);
    return TristimCommand.run(
        writer, writer, "convert", in.toString(), out.toString(), "--to=fogra39");
  }

  /** Returns 0 for a sound file, 1 for one with warnings, and 2 for one with errors. */
  private static int faults(Path pdf) throws IOException, InterruptedException {
    int status = Tool.run("qpdf", "--check", pdf).status();
    return status == 0 ? 0 : status == 3 ? 1 : 2;
  }

  private void checkPlates(String name, Path in, Path out, String pages, boolean straight)
      throws IOException, InterruptedException {
    Ghostscript ghostscript = new Ghostscript(folder, PRESS.bytes());

    List<Page> expected =
        straight
            ? ghostscript.plates(in, pages)
            : ghostscript.rgb(in, pages).stream().map(CorpusPdfPeerTest::separate).toList();
    List<Page> found = ghostscript.plates(out, pages);
    Rectangle leftOut = UNRENDERED.getOrDefault(name, new Rectangle());
    List<Page> theirs =
        TRANSPARENT.containsKey(name) && ghostscript.converts()
            ? ghostscript.plates(ghostscript.convert(in), pages)
            : List.of();
    assertThat(found).hasSameSizeAs(expected);
    for (int i = 0; i < found.size(); i++) {
      double most =
          theirs.isEmpty()
              ? TRANSPARENT.getOrDefault(name, CLOSE)
              : difference(theirs.get(i), expected.get(i), leftOut);
      assertThat(difference(found.get(i), expected.get(i), leftOut))
          .as("the mean dE76 of page %d", i + 1)
          .isLessThanOrEqualTo(most);
    }
  }

  private static Page separate(Page rgb) {
    Link link = Link.of(Profile.builtIn("srgb"), PRESS);
    return new Page(
        rgb.width(),
        rgb.height(),
        new Peer().convert(link, PixelFormat.UINT8, PixelFormat.UINT8, rgb.pixels()));
  }

  private static double difference(Page one, Page other, Rectangle leftOut) {
    assertThat(one.pixels().length).isEqualTo(other.pixels().length);
    IntBuffer first = ByteBuffer.wrap(one.pixels()).asIntBuffer();
    IntBuffer second = ByteBuffer.wrap(other.pixels()).asIntBuffer();
    int[] counted =
        IntStream.range(0, first.limit()).filter(i -> !one.within(i, leftOut)).toArray();
    ByteBuffer unequal = ByteBuffer.allocate(8 * counted.length);
    IntStream.of(counted)
        .filter(i -> first.get(i) != second.get(i))
        .forEach(i -> unequal.putInt(first.get(i)).putInt(second.get(i)));
    FloatBuffer pairs = lab(Arrays.copyOf(unequal.array(), unequal.position()));
    double sum = 0;
    for (float[] pair = new float[6]; pairs.hasRemaining(); ) {
      pairs.get(pair);
      sum += Math.hypot(pair[0] - pair[3], Math.hypot(pair[1] - pair[4], pair[2] - pair[5]));
    }
    return sum / counted.length;
  }

  private static FloatBuffer lab(byte[] inks) {
    Link link = Link.of(PRESS, Profile.builtIn("lab")).withIntent(Intent.RELATIVE_COLORIMETRIC);
    byte[] lab = new Peer().convert(link, PixelFormat.UINT8, PixelFormat.FLOAT32, inks);
    return ByteBuffer.wrap(lab).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }
}
