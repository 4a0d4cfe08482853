package dev.tristim.engine;

import static dev.tristim.engine.Colors.assertConverts;
import static dev.tristim.engine.Colors.assertRefused;
import static dev.tristim.engine.Colors.compile;
import static dev.tristim.engine.Colors.floats;
import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.Colors.unpack;
import static dev.tristim.engine.TestProfiles.LAB;
import static dev.tristim.engine.TestProfiles.SRGB;
import static dev.tristim.engine.TestProfiles.XYZ;
import static dev.tristim.engine.TestProfiles.parse;
import static dev.tristim.engine.TestProfiles.patched;
import static dev.tristim.engine.TestProfiles.press;
import static dev.tristim.engine.TestProfiles.rgb;
import static dev.tristim.engine.TestProfiles.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.icc.write.BlockWriter;
import dev.tristim.engine.internal.icc.write.LutWriter;
import dev.tristim.engine.internal.icc.write.ProfileWriter;
import dev.tristim.engine.internal.icc.write.TagWriter;
import dev.tristim.engine.internal.stage.Matrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ProfileTest {
  private static ProfileWriter writer() {
    return rgb(TagWriter.parametricCurve(0, 2));
  }

  private static final byte[] CLEAN = writer().toBytes();

  private static void assertLoadsWithWarning(byte[] file, String words) {
    Profile profile = Profile.parse(file);
    assertConverts(
        relative(profile, XYZ), numbers(0.5, 0, 0), numbers(0.125, 0.0625, 0.0078125), 1e-6);
    assertThat(profile.describe().warnings()).anyMatch(warning -> warning.contains(words));
    assertThat(compile(relative(profile, XYZ)).warnings())
        .anyMatch(warning -> warning.contains(words));
  }

  private static void assertNotAProfile(byte[] file, String words) {
    assertThatThrownBy(() -> Profile.parse(file))
        .isInstanceOf(ColorException.class)
        .hasMessageContaining(words);
  }

  @Test
  void vendorsSlipsLoadWithAWarning() {
    assertThat(Profile.parse(CLEAN).describe().warnings()).isEmpty();
    assertLoadsWithWarning(patched(CLEAN, 2, 0, 200), "size as 200");
    assertLoadsWithWarning(patched(CLEAN, 0, 1), "but the file has");
    assertLoadsWithWarning(Arrays.copyOf(CLEAN, CLEAN.length + 7), "7 trailing bytes");
    assertLoadsWithWarning(patched(CLEAN, 84, 1, 2, 3), "profile ID");
    assertLoadsWithWarning(patched(CLEAN, 64, 9), "rendering intent");
    assertLoadsWithWarning(patched(CLEAN, 8, 0), "no ICC version");
    assertLoadsWithWarning(patched(CLEAN, 8, 200), "no ICC version");
    assertLoadsWithWarning(
        writer().tag("bXYZ", TagWriter.xyz(new Xyz(0.1, -0.05, 0.7))).toBytes(), "negative");
    assertLoadsWithWarning(
        writer()
            .tag("rXYZ", patched(TagWriter.xyz(new Xyz(0.5, 0.25, 0.03125)), 0, 0x17, 0xa5))
            .toBytes(),
        "no valid type");
    assertLoadsWithWarning(writer().without("wtpt").toBytes(), "'wtpt'");
    assertLoadsWithWarning(writer().tag("wtpt", new byte[5]).toBytes(), "'wtpt'");
    assertLoadsWithWarning(
        writer().tag("desc", BlockWriter.ofType("desc").u32(-1).toBytes()).toBytes(), "'desc'");
    assertLoadsWithWarning(
        writer().tag("B2A2", BlockWriter.ofType("mft2").toBytes()).toBytes(), "'B2A2'");
  }

  @Test
  void unalignedTagsLoadWithAWarning() {
    int tags = ByteBuffer.wrap(CLEAN).getInt(128);
    int dataStart = 132 + 12 * tags;
    ByteBuffer shifted =
        ByteBuffer.allocate(CLEAN.length + 1)
            .put(CLEAN, 0, dataStart)
            .put((byte) 0)
            .put(CLEAN, dataStart, CLEAN.length - dataStart);
    for (int tag = 0; tag < tags; tag++) {
      shifted.putInt(136 + 12 * tag, shifted.getInt(136 + 12 * tag) + 1);
    }
    assertLoadsWithWarning(shifted.putInt(0, CLEAN.length + 1).array(), "aligned");
  }

  @Test
  void whatIsNoProfileIsRefusedWithTheCause() {
    assertNotAProfile(new byte[0], "empty");
    assertNotAProfile(new byte[500], "'acsp'");
    assertNotAProfile(Arrays.copyOf(CLEAN, 100), "truncated");
    assertNotAProfile(patched(CLEAN, 128, 0x7f), "tags");
    assertNotAProfile(patched(CLEAN, 16, 'A', 0x1b, '\n'), "'A\\u001b\\u000a '");
    assertNotAProfile(patched(CLEAN, 20, 'R', 'G', 'B'), "connection space");
  }

  @Test
  void countsAreCheckedBeforeAllocating() {
    assertRefused(
        relative(
            parse(writer().tag("gTRC", BlockWriter.ofType("curv").u32(0x7fffffff).toBytes())), XYZ),
        "'gTRC'",
        "truncated");
    assertRefused(
        relative(Profile.parse(Arrays.copyOf(CLEAN, CLEAN.length - 3)), XYZ),
        "'rTRC'",
        "truncated");
  }

  @Test
  void descriptionSaysWhatTheProfileHolds() {
    byte[] names =
        BlockWriter.ofType("clrt")
            .u32(2)
            .bytes(Arrays.copyOf("Teal".getBytes(StandardCharsets.UTF_8), 38))
            .bytes(Arrays.copyOf("Rosé".getBytes(StandardCharsets.ISO_8859_1), 38))
            .toBytes();
    byte[] file = press(2, 10, 0).without("B2A2").tag("clrt", names).toBytes();
    ProfileDescription description = Profile.parse(file).describe();
    assertThat(
            List.of(
                description.description(),
                description.version(),
                description.profileClass(),
                description.dataSpace(),
                description.connectionSpace()))
        .containsExactly("press", "2.4.0", "output", "2CLR", "Lab");
    assertThat(description.channelNames()).containsExactly("Teal", "Rosé");
    assertThat(description.forwardIntents()).containsExactly(Intent.values());
    assertThat(description.reverseIntents())
        .containsExactly(
            Intent.PERCEPTUAL, Intent.RELATIVE_COLORIMETRIC, Intent.ABSOLUTE_COLORIMETRIC);
    assertThat(description.tags())
        .anyMatch(
            tag ->
                tag.signature().equals("B2A1")
                    && tag.type().equals("mBA ")
                    && tag.summary().contains("101x2x2"));
  }

  @Test
  void idsAreThoseOfPeers() throws IOException, NoSuchAlgorithmException {
    assertThat(Profile.parse(CLEAN).id())
        .isEqualTo(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(CLEAN)));
    byte[] file = Files.readAllBytes(Corpus.file("icc/sRGB2014.icc"));
    assertThat(Profile.parse(file).describe().iccProfileId())
        .isEqualTo(HexFormat.of().formatHex(file, 84, 100));
  }

  @Test
  void damagedFilesGiveAResultOrAClearError() {
    Random random = new Random(7);
    byte[] lut16 =
        LutWriter.legacy(
            NumberType.UINT16,
            Matrix.diagonal(1, 1, 1),
            numbers(0, 0.3, 1),
            table(3, 2, 3, x -> x),
            numbers(0, 1));
    List<byte[]> seeds =
        List.of(
            CLEAN,
            Profile.builtIn("rec2100-hlg").bytes(),
            LAB.bytes(),
            press(2, 10, 0).toBytes(),
            rgb(TagWriter.sampledCurve(0, 0.1, 0.5, 1)).toBytes(),
            writer().tag("A2B0", lut16).tag("B2A0", lut16).toBytes(),
            SRGB.bytes());
    int converted = 0;
    for (int round = 0; round < 2000; round++) {
      byte[] file = seeds.get(round % seeds.size()).clone();
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        file[random.nextInt(file.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(5) - 1);
      }
      try {
        Profile profile = Profile.parse(file);
        assertThat(profile.describe().reverseIntents()).isNotNull();
        Link link = random.nextBoolean() ? Link.of(profile, SRGB) : Link.of(SRGB, profile);
        Transform transform =
            compile(
                link.withIntent(TestProfiles.anyOf(random, Intent.values()))
                    .withBlackPointCompensation(random.nextBoolean())
                    .withExtendedRange(random.nextBoolean()));
        double[] result =
            unpack(
                transform.apply(
                    floats(random.doubles(transform.inputChannels(), -0.2, 1.2).toArray())));
        assertThat(Arrays.stream(result)).allMatch(Double::isFinite);
        converted++;
      } catch (ColorException e) {
        assertThat(e.getMessage()).doesNotContainPattern("\\p{Cntrl}");
      }
    }
    assertThat(converted).isBetween(500, 1950);
  }
}
