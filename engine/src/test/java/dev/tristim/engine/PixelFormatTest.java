package dev.tristim.engine;

import static dev.tristim.engine.Colors.convert;
import static dev.tristim.engine.Colors.floats;
import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.PixelFormat.FLOAT32;
import static dev.tristim.engine.PixelFormat.UINT16;
import static dev.tristim.engine.PixelFormat.UINT8;
import static dev.tristim.engine.TestProfiles.LAB;
import static dev.tristim.engine.TestProfiles.SRGB;
import static dev.tristim.engine.TestProfiles.XYZ;
import static dev.tristim.engine.TestProfiles.parse;
import static dev.tristim.engine.TestProfiles.press;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PixelFormatTest {
  private static final Link SAME = Link.of(SRGB, SRGB);
  private static final PixelFormat BIG16 = UINT16.withBigEndian(true);
  private static final PixelFormat BIG_HALF =
      PixelFormat.of(SampleType.FLOAT16).withBigEndian(true);

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  private static void assertGives(
      Link link, PixelFormat from, byte[] input, PixelFormat to, byte[] expected) {
    for (Precision precision : Precision.values()) {
      assertThat(Transform.compile(link.withPrecision(precision), from, to).apply(input))
          .inHexadecimal()
          .isEqualTo(expected);
    }
  }

  private static void assertBothWays(
      PixelFormat one, String oneHex, PixelFormat other, String otherHex) {
    assertGives(SAME, one, hex(oneHex), other, hex(otherHex));
    assertGives(SAME, other, hex(otherHex), one, hex(oneHex));
  }

  @Test
  void sampleTypesAndByteOrder() {
    assertBothWays(UINT8, "00 80 ff", BIG16, "0000 8080 ffff");
    assertBothWays(UINT16, "0201 0403 0605", BIG16, "0102 0304 0506");
    assertBothWays(
        BIG_HALF, "3c00 3800 c000", FLOAT32.withBigEndian(true), "3f800000 3f000000 c0000000");
    assertBothWays(BIG16.withSignificantBits(10), "0000 0155 03ff", UINT8, "00 55 ff");
    assertGives(
        SAME, BIG16.withSignificantBits(12), hex("0fff 1000 ffff"), FLOAT32, floats(1, 1, 1));
    assertGives(SAME, FLOAT32, floats(-1, 0.999, 7), UINT8, hex("00 ff ff"));
  }

  @Test
  void channelOrder() {
    PixelFormat rgba = UINT8.withAlpha(Alpha.STRAIGHT);
    assertBothWays(UINT8, "010203 040506", UINT8.withPlanar(true), "0104 0205 0306");
    assertBothWays(UINT8, "010203", UINT8.withReversed(true), "030201");
    assertBothWays(UINT8, "010203", UINT8.withInverted(true), "fefdfc");
    assertBothWays(
        rgba,
        "010203aa",
        rgba.withAlphaFirst(true).withReversed(true).withInverted(true),
        "aafcfdfe");
    assertBothWays(
        rgba.withExtraChannels(2),
        "010203aabbcc 040506ddeeff",
        BIG16.withAlpha(Alpha.STRAIGHT).withAlphaFirst(true).withPlanar(true).withExtraChannels(2),
        "aaaadddd 01010404 02020505 03030606 bbbbeeee ccccffff");
  }

  @Test
  void alphaIsAddedDroppedAndMultiplied() {
    PixelFormat premultiplied = UINT8.withAlpha(Alpha.PREMULTIPLIED);
    assertGives(SAME, UINT8, hex("010203"), premultiplied, hex("010203ff"));
    assertGives(SAME, UINT8.withAlpha(Alpha.STRAIGHT), hex("01020304"), UINT8, hex("010203"));
    assertBothWays(UINT8.withAlpha(Alpha.STRAIGHT), "ff5500 33", premultiplied, "331100 33");
    assertGives(
        SAME, premultiplied, hex("090909 00 ff0000 80"), premultiplied, hex("000000 00 800000 80"));
    // The curve must see 1, not the stored 0.2.
    assertGives(
        relative(SRGB, Profile.builtIn("linear-srgb")),
        premultiplied,
        hex("330033 33"),
        premultiplied,
        hex("330033 33"));
  }

  @Test
  void integersUseTheVersion4Encodings() {
    assertGives(
        Link.of(LAB, LAB),
        FLOAT32,
        floats(100, 0, -128, 0, 127, 1),
        BIG16,
        hex("ffff 8080 0000 0000 ffff 8181"));
    assertGives(Link.of(LAB, LAB), FLOAT32, floats(100, 0, -28), UINT8, hex("ff 80 64"));
    assertGives(
        Link.of(XYZ, XYZ), BIG16, hex("8000 4000 ffff"), FLOAT32, floats(1, 0.5, 65535 / 32768.0));
  }

  @Test
  void nanIsZeroAndInfinityIsTheLargestHalf() {
    assertGives(
        SAME,
        FLOAT32,
        floats(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY),
        FLOAT32,
        floats(0, 65504, -65504));
    assertGives(SAME, BIG_HALF, hex("7e00 7c00 fc00"), UINT8, hex("00 ff 00"));
    assertGives(SAME, FLOAT32, floats(1e9, -1e9, 1), BIG_HALF, hex("7bff fbff 3c00"));
  }

  @Test
  void badPixelNeverAffectsAnother() {
    for (Link link :
        List.of(
            relative(SRGB, parse(press(4, 10, 0))),
            relative(LAB, Profile.builtIn("rec2100-pq")),
            relative(XYZ, LAB))) {
      double[] colors = new Random(3).doubles(3 * 40).toArray();
      double[] clean = convert(link, colors);
      int outputs = clean.length / 40;
      for (double bad :
          numbers(
              Double.NaN,
              Double.POSITIVE_INFINITY,
              -Float.MAX_VALUE,
              Float.MAX_VALUE,
              Float.MIN_VALUE)) {
        Arrays.fill(colors, 0, 3, bad);
        double[] result = convert(link, colors);
        assertThat(Arrays.stream(result)).allMatch(Double::isFinite);
        assertThat(Arrays.copyOfRange(result, outputs, result.length))
            .isEqualTo(Arrays.copyOfRange(clean, outputs, clean.length));
      }
    }
  }

  @Test
  void partsOfAPlanarBatchCanBeConvertedApart() {
    Transform transform =
        Transform.compile(SAME, UINT8.withPlanar(true), UINT8.withPlanar(true).withReversed(true));
    byte[] output = new byte[9];
    transform.apply(
        MemorySegment.ofArray(hex("010203 040506 070809")), MemorySegment.ofArray(output), 1, 2);
    assertThat(output).isEqualTo(hex("000809 000506 000203"));
  }

  @Test
  void unsoundFormatsAndBatchesAreRefused() {
    assertThatThrownBy(() -> Transform.compile(SAME, UINT8.withSignificantBits(10), UINT8))
        .hasMessageContainingAll("input format", "10 significant bits");
    assertThatThrownBy(() -> Transform.compile(SAME, UINT8, UINT16.withSignificantBits(17)))
        .hasMessageContaining("output format");
    assertThatThrownBy(() -> Transform.compile(SAME, UINT8.withExtraChannels(-1), UINT8))
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> Transform.compile(SAME, UINT8, UINT8.withExtraChannels(1)))
        .hasMessageContaining("extra channels");
    assertThat(Transform.compile(SAME, UINT8.withExtraChannels(1), UINT8).warnings())
        .singleElement()
        .asString()
        .contains("extra channels");
    Transform transform = Transform.compile(SAME, UINT8, UINT8);
    assertThatThrownBy(() -> transform.apply(new byte[4])).hasMessageContaining("whole pixels");
    assertThatThrownBy(
            () ->
                transform.apply(
                    MemorySegment.ofArray(new byte[3]), MemorySegment.ofArray(new byte[4])))
        .hasMessageContaining("need 3");
    assertThat(transform.apply(new byte[0])).isEmpty();
  }

  @Test
  void alphaThatGoesNowhereGetsAWarning() {
    Link link = Link.of(Profile.builtIn("srgb"), Profile.builtIn("gray"));
    PixelFormat rgba = PixelFormat.UINT8.withAlpha(Alpha.STRAIGHT);

    assertThat(Transform.compile(link, rgba, PixelFormat.UINT8).warnings())
        .singleElement()
        .asString()
        .contains("as if opaque");
    assertThat(Transform.compile(link, PixelFormat.UINT8.withAlphaFirst(true), rgba).warnings())
        .singleElement()
        .asString()
        .contains("alpha first");
    assertThat(Transform.compile(link, rgba, rgba).warnings()).isEmpty();
  }
}
