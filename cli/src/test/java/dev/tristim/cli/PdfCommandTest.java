package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.util.JsonFormat;
import dev.tristim.client.ConvertedFile;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.ColorSpace;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.image.Depth;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.files.testing.Picture;
import dev.tristim.server.TristimServer;
import dev.tristim.server.testing.Form;
import dev.tristim.server.testing.Loopback;
import dev.tristim.v1.ConvertOptions;
import dev.tristim.v1.FileReport;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A PDF through the command line, gRPC and HTTP. */
class PdfCommandTest {
  @AutoClose
  private static final Loopback LOOPBACK =
      new Loopback(
          TristimServer.builder()
              .httpPort(0)
              .set("max-file-pages", "3")
              .set("max-file-pixels", "100"));

  @TempDir Path folder;
  private Path input;

  private static String spot(String name) {
    return "[/Separation/%s/DeviceRGB<</FunctionType 2/Domain[0 1]/N 1/C0[1 1 1]/C1[0 .5 1]>>]"
        .formatted(name);
  }

  private static String image(MadePdf pdf, int side) {
    return pdf.stream(
        "/Subtype/Image/ColorSpace/DeviceRGB/BitsPerComponent 8/Width %d/Height %d"
            .formatted(side, side),
        "abc".repeat(side * side));
  }

  @BeforeEach
  void writeAPdf() throws IOException {
    MadePdf pdf = new MadePdf();
    pdf.page(
            "/XObject<</I " + image(pdf, 10) + ">>",
            "q 7.2 0 0 7.2 0 0 cm /I Do Q BT /F 9 Tf 0 0 0 rg (a) Tj ET")
        .page(
            "/ColorSpace<</A %s/B %s>>".formatted(spot("Sky"), spot("Cut")),
            "/A cs 1 sc 0 0 9 9 re f /B CS 1 SC 0 0 9 9 re S");
    input = Files.write(folder.resolve("in.pdf"), pdf.bytes());
  }

  @Test
  void everyTransportGivesTheSameFileAndReport() throws IOException {
    List<String> flags =
        List.of(
            "to=fogra39", "spots=convert", "keep-spot=Cut", "overprint-black=9.1", "lossless=true");
    BiFunction<String, String, Run> command =
        (output, more) ->
            Run.of(
                Stream.concat(
                        Stream.of("convert", input, folder.resolve(output), more),
                        flags.stream().map(flag -> "--" + flag.replace("=true", "")))
                    .toArray());
    Run local = command.apply("local.pdf", "--json");
    local.succeeded();
    command.apply("remote.pdf", "--server=" + LOOPBACK.target()).succeeded();
    HttpResponse<byte[]> http =
        new Form()
            .file("file", "in.pdf", Files.readAllBytes(input))
            .with(flags.toArray(String[]::new))
            .post(LOOPBACK.server);
    ConvertedFile grpc;
    try (TristimClient client = TristimClient.connect(LOOPBACK.target())) {
      grpc =
          client.convertFile(
              input,
              folder.resolve("grpc.pdf"),
              ConvertOptions.newBuilder()
                  .setTo(Profiles.named("fogra39"))
                  .setSpots("convert")
                  .addKeepSpot("Cut")
                  .setOverprintBlack(9.1f)
                  .setLossless(true)
                  .build());
    }

    assertThat(http.headers().firstValue("Content-Type")).hasValue("application/pdf");
    for (String name : List.of("local.pdf", "remote.pdf", "grpc.pdf")) {
      assertThat(Arrays.mismatch(Files.readAllBytes(folder.resolve(name)), http.body()))
          .as(name)
          .isEqualTo(-1);
    }
    FileReport.Builder report = FileReport.newBuilder();
    JsonFormat.parser().merge(local.out(), report);
    assertThat(report.clearNotices().build())
        .isEqualTo(grpc.report().toBuilder().clearNotices().build());
    assertThat(report.getPdfPages(0).getLowestResolution()).isEqualTo(100);
    assertThat(report.getPdfPages(1).getSpotsList()).containsExactly("Cut", "Sky");
    assertThat(Run.of("inspect", folder.resolve("local.pdf")).out())
        .contains("spots Cut", "FOGRA39")
        .doesNotContain("Sky", "RGB");
  }

  @Test
  void inspectGivesEachPageInJson() {
    JsonObject json =
        JsonParser.parseString(Run.of("inspect", input, "--json").out()).getAsJsonObject();
    assertThat(json.get("kind").getAsString()).isEqualTo("pdf");
    JsonArray pages = json.getAsJsonObject("pdf").getAsJsonArray("pages");
    assertThat(pages.get(0).getAsJsonObject().get("lowest_resolution").getAsDouble())
        .isCloseTo(100, within(0.01));
    assertThat(pages.get(1).getAsJsonObject().get("spots").toString())
        .isEqualTo("[\"Cut\",\"Sky\"]");
  }

  @Test
  void aFolderTakesBothKindsAndSaysWhichOptionsDidNothing() throws IOException {
    Path upload = Files.move(input, folder.resolve("upload"));
    Path image =
        Files.write(
            folder.resolve("a.tif"),
            Picture.of(Depth.EIGHT.layout(ColorSpace.RGB), 1, 2, 3).encode(ImageFormat.TIFF));

    Run run =
        Run.of(
            "convert",
            "--overprint-black",
            upload,
            image,
            folder + "/out/",
            "--to=fogra39",
            "--strip");

    assertThat(run.out()).contains("Converted 2 of 2 files", "Page 2:");
    assertThat(run.err())
        .contains(
            "upload: --strip does nothing to a PDF",
            "a.tif: --overprint-black does nothing to an image");
    assertThat(folder.resolve("out/upload.pdf")).isNotEmptyFile();
    assertThat(Run.of("convert", image, folder.resolve("a.pdf"), "--to=srgb").err())
        .contains("not to PDF");
  }

  @ParameterizedTest
  @CsvSource({
    "out.tif, --to=fogra39, converts only to a PDF",
    "out.pdf, --to=lab, not to Lab",
    "out.pdf, --proof=fogra39, --proof is for images",
    "out.pdf, --to=fogra39 --page=3, past its last page",
    "out.pdf, --to=fogra39 --keep-spot=Cut, needs --spots convert",
    "out.pdf, --to=fogra39 --spots=drop, is not keep or convert",
    "out.pdf, --to=fogra39 --overprint-black 0, is not a size in points"
  })
  void whatCannotBeDoneIsNamed(String output, String flags, String cause) {
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of("convert", input, folder.resolve(output)),
                    Stream.of(flags.split(" ")))
                .toArray());
    assertThat(run.err()).contains(cause);
    assertThat(folder.resolve(output)).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"4, 0, 1, max_file_pages", "1, 1, 11, max_file_pixels", "1, 11, 10, max_file_pixels"})
  void aServerKeepsToItsLimits(int pages, int images, int side, String limit) {
    MadePdf pdf = new MadePdf();
    String all =
        IntStream.range(0, images)
            .mapToObj(i -> "/I" + i + " " + image(pdf, side))
            .collect(Collectors.joining());
    IntStream.range(0, pages).forEach(_ -> pdf.page("/XObject<<" + all + ">>", ""));
    HttpResponse<byte[]> reply =
        new Form().file("file", "a.pdf", pdf.bytes()).with("to=srgb").post(LOOPBACK.server);
    assertThat(Form.failure(reply, 413).toString()).contains(limit);
  }
}
