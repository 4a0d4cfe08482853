package dev.tristim.files.internal.jpx;

import static dev.tristim.files.testing.MadeJpx.box;
import static dev.tristim.files.testing.MadeJpx.file;
import static dev.tristim.files.testing.MadeJpx.space;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.Profile;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.testing.Bytes;
import dev.tristim.files.testing.MadeJpx;
import dev.tristim.files.testing.Outside;
import dev.tristim.job.OverBudgetException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** OpenJPEG encodes every image here, and is the reference for those that lose detail. */
class JpxReaderTest {
  private static final int WIDTH = 83;
  private static final int HEIGHT = 71;
  private static final String PRECINCTS = " -n 3 -c [32,16],[8,8] -b 8,4 -r 20,5,1 -t 60,50 -d 5,3";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-n 1",
        "-mct 0",
        "-b 1024,4",
        "-b 4,1024",
        "-t 17,9 -n 4 -d 16,8",
        "-t 41,35 -n 3",
        "-t 40,40 -T 3,2 -d 7,9 -n 3",
        "-SOP -EPH -TP R -t 64,64 -PLT -TLM",
        "-r 30,10,1 -TP L",
        "-ROI c=1,U=5",
        "-M 1 -r 20,10,5,1",
        "-M 2",
        "-M 4",
        "-M 8",
        "-M 16",
        "-M 32",
        "-M 63 -r 9,1",
        "-p LRCP" + PRECINCTS,
        "-p RLCP" + PRECINCTS,
        "-p RPCL" + PRECINCTS,
        "-p PCRL" + PRECINCTS,
        "-p CPRL" + PRECINCTS,
        "-POC T1=0,0,1,3,3,CPRL/T1=3,0,1,6,3,RLCP"
      })
  void aLosslessImageIsExact(String options) throws Exception {
    assertThat(decode(photo(options))).isEqualTo(samples());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-I",
        "-I -r 40,15",
        "-r 12",
        "-I -mct 0 -M 9",
        "-I -t 17,9 -n 3 -d 16,8",
        "-I -t 40,34 -n 2"
      })
  void aLossyImageIsWithinOneLevelOfOpenJpegs(String options) throws Exception {
    byte[] ours = decode(photo(options));
    Outside.run(folder, "opj_decompress -i out.j2k -o peer.ppm");
    byte[] peer = Files.readAllBytes(folder.resolve("peer.ppm"));
    assertThat(
            errors(ours, Arrays.copyOfRange(peer, peer.length - ours.length, peer.length))
                .max()
                .orElseThrow())
        .isLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void packetHeadersMayBePacked(boolean inMainHeader) throws Exception {
    assertThat(decode(MadeJpx.packed(photo("-SOP -EPH -r 10,1"), inMainHeader)))
        .isEqualTo(samples());
  }

  @ParameterizedTest
  @CsvSource({"1,u", "4,u", "8,s", "12,u", "12,s", "16,u", "16,s"})
  void everyDepthFillsTheRange(int bits, String sign) throws Exception {
    int most = (1 << bits) - 1;
    int white = bits > 8 ? 65535 : 255;
    ByteBuffer stored = ByteBuffer.allocate(64 * 64 * (bits > 8 ? 2 : 1));
    ByteBuffer expected = ByteBuffer.allocate(stored.capacity());
    for (int i = 0; i < 64 * 64; i++) {
      int value = i * most / 4095;
      put(stored, bits, value - (sign.equals("s") ? 1 << (bits - 1) : 0));
      put(expected, bits, (int) Math.round((double) value * white / most));
    }
    assertThat(decode(encode(stored.array(), "64,64,1," + bits + "," + sign, "")))
        .isEqualTo(expected.array());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-t 7,5 -p PCRL", "-t 9,11 -p RPCL -c [4,4]"})
  void subsampledComponentsAreRepeated(String options) throws Exception {
    byte[] planes = Arrays.copyOf(samples(), 16 * 12 + 8 * 6 + 4 * 12);
    byte[] pixels =
        decode(
            file(encode(planes, "16,12,3,8,u@1x1:2x2:4x1", "-n 2 -mct 0 " + options), space(16)));
    for (int i = 0; i < 16 * 12; i++) {
      assertThat(Arrays.copyOfRange(pixels, 3 * i, 3 * i + 3))
          .containsExactly(planes[i], planes[192 + i / 32 * 8 + i % 16 / 2], planes[240 + i / 4]);
    }
  }

  @Test
  void lumaAndChromaBecomeSrgb() throws Exception {
    JpxReader reader = open(file(pixel(124, 86, 182), space(18)));
    assertThat(reader.space()).isEqualTo(JpxSpace.SRGB);
    assertThat(reader.read(1)).containsExactly(200, 100, 50);
  }

  @Test
  void theSpaceIsTheFirstThatIsUnderstood() throws Exception {
    byte[] profile = Profile.builtIn("srgb").bytes();
    byte[] icc = box("colr", Bytes.concat(new byte[] {2, 0, 0}, profile));
    byte[] three = pixel(1, 2, 3);
    assertThat(open(three).space()).isEqualTo(JpxSpace.UNSTATED);
    assertThat(open(file(three, space(21))).space()).isEqualTo(JpxSpace.UNKNOWN);
    assertThat(open(file(three, space(12))).space()).isEqualTo(JpxSpace.UNKNOWN);
    assertThat(open(file(three, space(21), icc, space(16))).profile()).isEqualTo(profile);
    assertThat(open(file(pixel(1, 2, 3, 4), space(12))).space()).isEqualTo(JpxSpace.CMYK);
    assertThat(open(file(pixel(1), space(17))).space()).isEqualTo(JpxSpace.GRAY);
  }

  @Test
  void labHasItsStatedRangesOrTheUsualOnes() throws Exception {
    byte[] three = pixel(1, 2, 3);
    byte[] stated =
        box(
            "colr",
            "010000 0000000e 00000064 00000000 000000ff 00000080 000000ff 00000080 00443530");
    assertThat(open(file(three, stated)).labRanges()).containsExactly(0, 100, -128, 127, -128, 127);
    assertThat(open(file(three, space(14))).labRanges())
        .containsExactly(new double[] {0, 100, -85.3, 84.7, -75.3, 124.7}, within(0.05));
  }

  @Test
  void definitionsOrderTheChannels() throws Exception {
    byte[] definitions = box("cdef", "0004 000000020000 000100000003 000200000002 000300000001");
    JpxReader reader = open(file(pixel(40, 30, 20, 10), space(16), definitions));
    assertThat(reader.isPremultiplied()).isTrue();
    assertThat(reader.read(1)).containsExactly(10, 20, 30, 40);
  }

  @Test
  void thePdfSettlesWhetherTheLastChannelIsOpacity() throws Exception {
    JpxReader reader = open(file(pixel(1, 2, 3, 4), space(16)));
    assertThat(reader.hasAlpha()).isTrue();
    reader.expectColors(4);
    assertThat(reader.hasAlpha()).isFalse();
    assertThat(reader.colorChannels()).isEqualTo(4);
  }

  @Test
  void aPaletteIsAppliedUnlessThePdfHasItsOwn() throws Exception {
    byte[] image =
        file(
            encode(new byte[] {1, 0, 9}, "3,1,1,4,u", "-n 1"),
            space(16),
            box("pclr", "0002 03 070707 0a141e 28323c"),
            box("cmap", "00000102 00000101 00000100"));
    assertThat(decode(image)).containsExactly(60, 50, 40, 30, 20, 10, 60, 50, 40);
    JpxReader reader = open(image);
    reader.expectIndices();
    assertThat(reader.read(1)).containsExactly(1, 0, 9);
  }

  @Test
  void anImageThatIsCutShortLosesDetailAndSaysSo() throws Exception {
    byte[] whole = photo("-r 20,8,4,1");
    JpxReader reader = open(Arrays.copyOf(whole, whole.length / 2));
    assertThat(errors(reader.read(HEIGHT), samples()).average().orElseThrow()).isBetween(0.1, 4.0);
    assertThat(reader.isDamaged()).isTrue();
  }

  @Test
  void aWrongSegmentationSymbolIsDamage() throws Exception {
    byte[] image = photo("-M 32 -n 1");
    image[image.length - 200] ^= 0x55;
    JpxReader reader = open(image);
    reader.read(HEIGHT);
    assertThat(reader.isDamaged()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"6,0x40,HTJ2K", "6,0x81,Part 2", "42,23,samples of 24 bits", "0,0,not a JPEG 2000"})
  void whatCannotBeDecodedIsNamed(int offset, int value, String cause) throws Exception {
    byte[] image = pixel(1);
    image[offset] = (byte) value;
    assertThatThrownBy(() -> open(image))
        .isInstanceOf(ImageException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void memoryFollowsTheWidthAlone() throws Exception {
    ByteSource tall = ByteSource.of(encode(new byte[256 * 8192], "256,8192,1,8,u", ""));
    Memory memory = new Memory(500_000);
    try (JpxReader reader = JpxReader.open(tall, memory, () -> {})) {
      assertThat(Arrays.mismatch(reader.read(8192), new byte[256 * 8192])).isEqualTo(-1);
    }
    assertThat(memory.available()).isEqualTo(500_000);
    assertThatThrownBy(() -> JpxReader.open(tall, new Memory(200_000), () -> {}).read(1))
        .isInstanceOf(OverBudgetException.class);
  }

  private static void put(ByteBuffer to, int bits, int value) {
    if (bits > 8) {
      to.put((byte) (value >> 8));
    }
    to.put((byte) value);
  }

  private static IntStream errors(byte[] a, byte[] b) {
    return IntStream.range(0, a.length).map(i -> Math.abs((a[i] & 0xff) - (b[i] & 0xff)));
  }

  /** Returns RGB pixels with slopes, edges and grain. */
  private static byte[] samples() {
    Random grain = new Random(1);
    byte[] samples = new byte[3 * WIDTH * HEIGHT];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) (i / 3 % WIDTH * (i % 3 + 1) + i / 3 / WIDTH * 2 + grain.nextInt(12));
    }
    return samples;
  }

  private byte[] photo(String options) throws Exception {
    byte[] header = "P6\n%d %d\n255\n".formatted(WIDTH, HEIGHT).getBytes(StandardCharsets.US_ASCII);
    return compress("in.ppm", Bytes.concat(header, samples()), options);
  }

  private byte[] pixel(int... components) throws Exception {
    ByteBuffer planes = ByteBuffer.allocate(components.length);
    IntStream.of(components).forEach(value -> planes.put((byte) value));
    return encode(planes.array(), "1,1," + components.length + ",8,u", "-n 1 -mct 0");
  }

  private byte[] encode(byte[] planes, String layout, String options) throws Exception {
    return compress("in.raw", planes, "-F " + layout + " " + options);
  }

  private byte[] compress(String name, byte[] input, String options) throws Exception {
    Files.write(folder.resolve(name), input);
    Outside.run(folder, "opj_compress -i " + name + " -o out.j2k " + options);
    return Files.readAllBytes(folder.resolve("out.j2k"));
  }

  private static JpxReader open(byte[] image) throws IOException {
    return JpxReader.open(ByteSource.of(image), new Memory(16 << 20), () -> {});
  }

  private static byte[] decode(byte[] image) throws IOException {
    try (JpxReader reader = open(image)) {
      byte[] pixels = Bytes.concat(reader.read(1), reader.read(reader.height() - 1));
      assertThat(reader.isDamaged()).isFalse();
      return pixels;
    }
  }
}
