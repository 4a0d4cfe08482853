package dev.tristim.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Profile;
import dev.tristim.engine.testing.MadePress;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.image.Depth;
import dev.tristim.files.testing.Picture;
import dev.tristim.server.testing.Form;
import dev.tristim.server.testing.Loopback;
import dev.tristim.v1.FileReport;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpConvertTest {
  static final Picture PICTURE = Picture.waves(300, 200, Depth.EIGHT.layout(ColorSpace.RGB));
  static final byte[] IMAGE = PICTURE.encode(ImageFormat.TIFF);

  @AutoClose
  private static final Loopback LOOPBACK =
      new Loopback(
          TristimServer.builder()
              .httpPort(0)
              .set("max-file-bytes", "1MiB")
              .set("max-request-bytes", "1MiB")
              .set("max-profile-bytes", "600KiB")
              .set("max-batch-bytes", "256KiB")
              .set("cors-origins", "HTTPS://Shop.example:443/, http://localhost:3000"));

  private static final TristimServer SERVER = LOOPBACK.server;

  static Form form(String... fields) {
    return new Form().file("file", "photo.tif", IMAGE).with(fields);
  }

  @Test
  void theReplyIsTheFile() throws IOException {
    HttpResponse<byte[]> reply = form("to=srgb", "from=srgb", "format=png").post(SERVER);

    assertThat(Picture.read(reply.body()).pixels()).isEqualTo(PICTURE.pixels());
    assertThat(reply.headers().firstValue("Content-Type")).hasValue("image/png");
    assertThat(reply.headers().firstValueAsLong("Content-Length")).hasValue(reply.body().length);
    assertThat(reply.headers().firstValue("Tristim-Warnings")).isEmpty();
  }

  @Test
  void aFormHasTheReportAndThePreviews() throws IOException {
    Map<String, byte[]> parts =
        Form.parts(
            form("total-ink-limit=240%", "intent=Relative", "preview=30", "original=true")
                .file("to", "press.icc", MadePress.bytes("A press"))
                .post(SERVER, "Accept", "multipart/form-data"));

    FileReport.Builder report = FileReport.newBuilder();
    JsonFormat.parser().merge(new String(parts.get("report"), UTF_8), report);
    assertThat(parts.keySet())
        .containsExactly("report", "file", "preview", "gamut-map", "original");
    assertThat(report.getDestination().getDescription()).isEqualTo("A press");
    assertThat(report.getHighestInk()).isBetween(100f, 241f);
    assertThat(Picture.read(parts.get("file")).header().width()).isEqualTo(300);
    assertThat(Picture.read(parts.get("gamut-map")).header().height()).isEqualTo(20);
  }

  @Test
  void eachInkRuleMakesALinkOfItsOwn() throws IOException {
    assertThat(nearBlack("black-to-k=true"))
        .isEqualTo(nearBlack("bpc=false"))
        .isNotEqualTo(nearBlack("black-tolerance=14"));
    assertThat(nearBlack("black-tolerance=14")).containsExactly(0, 0, 0, 255);
    assertThat(nearBlack("save-ink=100")[3]).isGreaterThan(nearBlack("save-ink=0")[3]);
  }

  private static int[] nearBlack(String rule) throws IOException {
    byte[] image =
        Picture.of(Depth.EIGHT.layout(ColorSpace.RGB), 0x23, 0x1f, 0x20).encode(ImageFormat.TIFF);
    return Picture.read(
            new Form()
                .file("file", "ink.tif", image)
                .with(rule)
                .file("to", "press.icc", MadePress.bytes("A press"))
                .post(SERVER)
                .body())
        .samples();
  }

  @Test
  void anUploadedProfileIsThenKnownByItsIdAndItsWarningsAreInAHeader() {
    byte[] press = MadePress.bytes("Its size is wrong");
    press[0] = 1;
    String id = Profile.parse(press).id();

    assertThat(Form.failure(form("to=" + id).post(SERVER), 404).get("reason").getAsString())
        .isEqualTo("PROFILE_NOT_FOUND");
    HttpResponse<byte[]> uploaded = form().file("to", "press.icc", press).post(SERVER);

    assertThat(uploaded.headers().firstValue("Tristim-Warnings").orElseThrow())
        .matches("[A-Z_]+(, [A-Z_]+)*")
        .contains("FILE_LAYOUT_ODD");
    assertThat(form("to=" + id).post(SERVER).body()).isEqualTo(uploaded.body());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      to=srgb&colour=red                         | "colour" is not a field
      to=srgb&ink_limit=300                      | "ink_limit" is not a field
      to=srgb&to=srgb                            | to is given twice
      to=srgb&ink-limit=300&total-ink-limit=280  | ink-limit is given twice
      to=srgb&file=again                         | file is given twice
      to=srgb&bpc=maybe                          | bpc is "maybe", not true or false
      to=srgb&intent=vivid                       | intent is "vivid", not perceptual
      to=srgb&ink-limit=2.8                      | ink-limit is "2.8", not a percentage
      to=srgb&save-ink=lots                      | save-ink is "lots", not a percentage
      to=srgb&save-ink=101                       | save-ink is unsound
      to=srgb&black-tolerance=35                 | black-tolerance is unsound
      to=srgb&quality=0                          | quality is "0", not a whole number
      to=srgb&format=                            | format is empty
      to=srgb&no-paper=true                      | no-paper needs a proof
      to=srgb&preview=100                        | preview needs the header
      bpc=true                                   | to is missing
      to=profiles/press.icc                      | No profile is named
      """)
  void aBadFieldIsNamed(String fields, String message) {
    assertThat(
            Form.failure(form(fields.split("&", -1)).post(SERVER), 400)
                .get("message")
                .getAsString())
        .startsWith(message);
  }

  @Test
  void aProfileIsNeverReadFromAPath(@TempDir Path folder) throws IOException {
    Path press = Files.write(folder.resolve("press.icc"), MadePress.bytes("On disk"));
    for (Object name : List.of(press, press.toUri())) {
      assertThat(Form.failure(form("to=" + name).post(SERVER), 400).get("reason").getAsString())
          .isEqualTo("UNKNOWN_PROFILE_NAME");
    }
  }

  @Test
  void aFileThatIsMissingOrDamagedIsNoSuccess() {
    byte[] png = PICTURE.encode(ImageFormat.PNG);
    Form half =
        new Form().with("to=srgb").file("file", "half.png", Arrays.copyOf(png, png.length / 2));
    byte[] whole = form("to=srgb").bytes();
    HttpRequest.Builder unfinished =
        Form.request(SERVER, "/v1/convert", "Content-Type", Form.TYPE)
            .POST(HttpRequest.BodyPublishers.ofByteArray(whole, 0, whole.length - 20));

    assertThat(Form.failure(half.post(SERVER), 400).toString())
        .contains("INVALID_FILE", "half.png");
    assertThat(Form.failure(new Form().with("to=srgb").post(SERVER), 400).toString())
        .contains("file is missing");
    assertThat(Form.failure(Form.send(unfinished), 400).toString())
        .contains("not a whole multipart form");
    Burdens.awaitNothingHeld(LOOPBACK);
  }

  @ParameterizedTest
  @CsvSource({
    "file, 1100000, max_file_bytes",
    "file, 9000000, max_file_bytes",
    "to, 700000, max_profile_bytes"
  })
  void aLimitIsA413(String field, int bytes, String limit) {
    HttpResponse<byte[]> reply = new Form().file(field, "large", new byte[bytes]).post(SERVER);

    assertThat(Form.failure(reply, 413).getAsJsonObject("metadata").get("limit").getAsString())
        .isEqualTo(limit);
    assertThat(reply.headers().firstValue("Retry-After")).isEmpty();
  }

  @Test
  void theProfilesTogetherAreOneRequest() {
    Form form = form().file("to", "a", new byte[600_000]).file("from", "b", new byte[600_000]);

    assertThat(Form.failure(form.post(SERVER), 413).toString()).contains("max_request_bytes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Café; 1.x.jpg        | filename="Caf__ 1.x.tif"; filename*=UTF-8''Caf%C3%A9%3B%201.x.tif
      ../../<b>%0d%0a.png  | filename="_b__0d_0a.tif"; filename*=UTF-8''_b_%250d%250a.tif
      .png                 | filename="converted.tif"; filename*=UTF-8''converted.tif
      """)
  void aFileNameStaysText(String name, String parameters) {
    HttpResponse<byte[]> reply = new Form().file("file", name, IMAGE).with("to=srgb").post(SERVER);

    assertThat(reply.headers().firstValue("Content-Disposition"))
        .hasValue("attachment; " + parameters);
  }

  @Test
  void onlyItsOwnPageAndListedOriginsMayCall() {
    String allow = "Access-Control-Allow-Origin";
    HttpResponse<byte[]> preflight =
        Form.send(
            Form.request(
                    SERVER,
                    "/v1/convert",
                    "Origin",
                    "https://shop.example",
                    "Access-Control-Request-Headers",
                    "authorization")
                .method("OPTIONS", HttpRequest.BodyPublishers.noBody()));
    HttpResponse<byte[]> stranger = form("to=srgb").post(SERVER, "Origin", "https://other.example");

    assertThat(preflight.statusCode()).isEqualTo(204);
    assertThat(preflight.headers().firstValue("Access-Control-Allow-Headers"))
        .hasValue("authorization");
    assertThat(form().post(SERVER, "Origin", "http://localhost:3000").headers().firstValue(allow))
        .hasValue("http://localhost:3000");
    assertThat(Form.failure(stranger, 403).toString()).contains("--cors-origins");
    assertThat(stranger.headers().firstValue(allow)).isEmpty();
    assertThat(
            form("to=srgb")
                .post(SERVER, "Origin", "http://127.0.0.1:" + SERVER.httpPort().orElseThrow())
                .statusCode())
        .isEqualTo(200);
  }

  @Test
  void otherRequestsAreToldWhatIsWrong() {
    HttpRequest.Builder text =
        Form.request(SERVER, "/v1/convert", "Content-Type", "text/plain")
            .POST(HttpRequest.BodyPublishers.ofString("to=srgb"));

    assertThat(Form.failure(Form.send(Form.request(SERVER, "/nothing")), 404).toString())
        .contains("/openapi.json");
    assertThat(Form.failure(Form.send(Form.request(SERVER, "/v1/convert")), 405).toString())
        .contains("POST");
    assertThat(Form.failure(Form.send(text), 415).toString()).contains("multipart/form-data");
    assertThat(
            Form.send(Form.request(SERVER, "/"))
                .headers()
                .firstValue("Content-Security-Policy")
                .orElseThrow())
        .startsWith("default-src 'none'");
  }
}
