package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import dev.tristim.engine.Alpha;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Profile;
import dev.tristim.engine.testing.MadePress;
import dev.tristim.engine.testing.MadeProfiles;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.Placement;
import dev.tristim.files.image.Resolution;
import dev.tristim.files.testing.Picture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectTest {
  private static final String HOSTILE =
      "</title><script>alert(\"&\")</script>\u001b[2J\u009b\u202e\nWarnings %s $1 é😀";
  private static final Gson STRICT = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  @TempDir private Path folder;

  private Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private static String printed(Object... options) {
    Run run = Run.of(Stream.concat(Stream.of("inspect"), Stream.of(options)).toArray());
    assertThat(run.succeeded()).isEmpty();
    return run.out();
  }

  private static JsonObject json(Object source) {
    String text = printed(source, "--json");
    assertThat(text).matches("[\\r\\n -~]*");
    return STRICT.fromJson(text, JsonObject.class);
  }

  private String page(Object source) throws IOException {
    Path page = folder.resolve("page.html");
    Run.of("inspect", source, "--html", page).succeeded();
    return Files.readString(page);
  }

  @Test
  void leadsWithTheFiguresOfAPress() throws IOException {
    Path press = file("press.icc", MadePress.bytes("Made press"));
    assertThat(printed(press).replaceAll(" +", " "))
        .containsSubsequence(
            "Description Made press",
            "Class output",
            "Data space CMYK",
            "Paper white L* 92.1, a* 0, b* 0",
            "Black point",
            "Highest ink sum 310 %",
            "Warnings",
            "Tags",
            "A2B0 mft2");
    assertThat(page(press))
        .contains("<h2>Gamut", "Tone value increase", "Grey separation")
        .doesNotContain("cannot be shown", folder.toString());
  }

  @Test
  void jsonHasTheDocumentedShape() throws IOException {
    JsonObject json = json(file("press.icc", MadePress.bytes("Made press")));
    assertThat(String.join(" ", json.keySet()))
        .isEqualTo("source kind warnings notes notices image pdf profile");
    JsonObject profile = json.getAsJsonObject("profile");
    assertThat(String.join(" ", profile.keySet()))
        .isEqualTo(
            "description copyright name format version class sub_class id icc_profile_id"
                + " data_space connection_space spectral_space spectral_range bispectral_range"
                + " channel_names multiplex_channel_names color_names forward_intents"
                + " reverse_intents transform_types embeds_v5 white black highest_ink_sum header"
                + " tags");
    assertThat(profile.get("format").getAsString()).isEqualTo("icc");
    assertThat(STRICT.fromJson(profile.get("reverse_intents"), String[].class))
        .containsExactly("perceptual", "relative", "saturation", "absolute");
    assertThat(STRICT.fromJson(profile.getAsJsonObject("black").get("device"), double[].class))
        .containsExactly(new double[] {0.8, 0.7, 0.7, 0.9}, within(0.001));
    assertThat(profile.get("highest_ink_sum").getAsDouble()).isCloseTo(310, within(0.1));
  }

  @Test
  void textFromAFileStaysText() throws IOException {
    byte[] odd = MadeProfiles.floatsTag(Double.NaN, Double.NEGATIVE_INFINITY, 2);
    Path file = file("<b>\u001b.icc", MadePress.withTag(HOSTILE, "<i>\u001b", odd));
    assertThat(printed(file))
        .contains("\\u001b[2J\\u009b\\u202e\\u000aWarnings %s $1 é😀")
        .doesNotContain("\u001b", "\u009b", "\u202e");
    JsonObject profile = json(file).getAsJsonObject("profile");
    assertThat(profile.get("description").getAsString()).isEqualTo(HOSTILE);
    assertThat(profile.get("tags").toString()).contains("\"numbers\":[null,null,2]");
    assertThat(page(file))
        .contains("&lt;/title&gt;&lt;script&gt;alert(&quot;&amp;&quot;)", "default-src 'none'")
        .doesNotContain("<script", "<i>", "\u001b", "\u202e", "href=", "src=", "url(", "style=")
        .contains("<h1>&lt;b&gt;");
  }

  @Test
  void aPlotThatCannotBeMadeLeavesTheRest() throws IOException {
    byte[] cut = MadeProfiles.truncatedLutTag();
    Path file = file("cut.icc", MadePress.withTag("Cut", "A2B1", cut));
    assertThat(page(file))
        .containsSubsequence(
            "class=\"warnings\"", "A2B1", "Gamut&quot; cannot be shown", "<h2>Tags");
  }

  @Test
  void plotsTheCurvesOfALut() throws IOException {
    Path cube = Files.writeString(folder.resolve("half.cube"), "LUT_1D_SIZE 2\n0 0 0\n1 0.5 0\n");
    assertThat(json(cube).get("kind").getAsString()).isEqualTo("lut");
    // The frame runs from 54 to 306 across, and from 210 up to 10.
    assertThat(page(cube))
        .containsSubsequence(
            "All inputs equal", "M54 210", " 306 10\"", " 306 110\"", " 306 210\"");
  }

  @Test
  void takesTheNameOfABuiltIn() {
    assertThat(json("display-p3").getAsJsonObject("profile").get("name").getAsString())
        .isEqualTo("display-p3");
  }

  @Test
  void describesAnImageWhateverItsProfile() throws IOException {
    Picture picture =
        Picture.waves(60, 30, Depth.SIXTEEN.layout(ColorSpace.RGB, Alpha.STRAIGHT, 2))
            .placed(new Placement(new Resolution(300, 150, true), 6));
    Path plain = picture.write(folder.resolve("plain.tif"));
    assertThat(json(plain).get("image"))
        .isEqualTo(
            STRICT.fromJson(
                """
                {"format": "tiff", "pages": 1, "width": 60, "height": 30, "space": "RGB",
                 "color_channels": 3,
                 "sample_type": "uint16", "alpha": "straight", "extra_channels": 2,
                 "extra_channel_names": [],
                 "resolution": {"x": 300, "y": 150, "unit": "inch"}, "orientation": 6,
                 "tagging": "untagged", "built_in": null}
                """,
                JsonObject.class));
    assertThat(page(plain)).contains("(5.1 x 5.1 mm)", "nothing is plotted");

    byte[] srgb = Profile.builtIn("srgb").bytes();
    assertThat(printed(picture.tagged(srgb).write(folder.resolve("good.tif")), "--json"))
        .contains("\"tagging\": \"embedded\"", "\"warnings\": []", "rTRC");
    byte[] press = MadePress.bytes("Made press");
    assertThat(printed(picture.tagged(press).write(folder.resolve("other.tif")), "--json"))
        .contains("\"tagging\": \"mismatched\"", "its embedded profile is for CMYK", "Made press");
    Path broken = picture.tagged(Arrays.copyOf(srgb, 100)).write(folder.resolve("broken.tif"));
    assertThat(printed(broken, "--json"))
        .contains("\"tagging\": \"unusable\"", "profile is broken", "\"profile\": null");
  }

  @Test
  void namesTheCauseOfAFailure() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "Dear printer,");
    assertThat(Run.of("inspect", notes).failed())
        .contains("notes.txt", "nor a PNG, JPEG, TIFF, WebP");
    assertThat(Run.of("inspect", "no-such-name").failed()).contains("no such file");
    assertThat(Run.of("inspect", folder).failed()).contains(folder.toString());
    Path png =
        Picture.waves(60, 30, Depth.EIGHT.layout(ColorSpace.RGB)).write(folder.resolve("a.png"));
    Path cut = file("cut.png", Arrays.copyOf(Files.readAllBytes(png), 60));
    Path page = Files.writeString(folder.resolve("page.html"), "before");
    assertThat(Run.of("inspect", cut, "--html", page).failed()).contains("cut.png");
    assertThat(page).hasContent("before");
  }

  @Test
  void neverWritesOverItsInput() throws IOException {
    byte[] srgb = Profile.builtIn("srgb").bytes();
    Path profile = file("a.icc", srgb);
    Path link = Files.createSymbolicLink(folder.resolve("a.html"), profile);
    assertThat(Run.of("inspect", profile, "--html", link).failed()).contains("would replace");
    assertThat(profile).hasBinaryContent(srgb);
  }
}
