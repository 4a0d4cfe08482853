package dev.tristim.loadtest.peer;

import static dev.tristim.engine.PixelFormat.FLOAT32;
import static dev.tristim.engine.PixelFormat.UINT16;
import static dev.tristim.engine.PixelFormat.UINT8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.Alpha;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Precision;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.Transform;
import dev.tristim.loadtest.Available;
import dev.tristim.loadtest.internal.bench.Samples;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each layout is written from plain sRGB and read back to it, by both engines. */
class PixelFormatPeerTest {
  private static final int PIXELS = 301;
  private static final PixelFormat FLOAT16 = PixelFormat.of(SampleType.FLOAT16);

  private final Peer peer = new Peer();

  /** Every combination of the options that both engines have. */
  static Stream<PixelFormat> layouts() {
    Stream<PixelFormat> layouts =
        Stream.of(UINT8, UINT16, UINT16.withBigEndian(true), FLOAT16, FLOAT32)
            .flatMap(
                layout ->
                    Stream.of(
                        layout,
                        layout.withExtraChannels(2),
                        layout.withAlpha(Alpha.STRAIGHT),
                        layout.withAlpha(Alpha.STRAIGHT).withExtraChannels(1),
                        layout.withAlpha(Alpha.STRAIGHT).withAlphaFirst(true)));
    layouts = withAndWithout(layouts, layout -> layout.withReversed(true));
    layouts = withAndWithout(layouts, layout -> layout.withInverted(true));
    layouts = withAndWithout(layouts, layout -> layout.withPlanar(true));
    return layouts.filter(PixelFormatPeerTest::littleCmsHas);
  }

  private static boolean littleCmsHas(PixelFormat layout) {
    int others = layout.extraChannels() + (layout.alpha() == Alpha.NONE ? 0 : 1);
    if (layout.reversed() && others > 1) {
      return false; // It reverses the other channels too.
    }
    return switch (layout.sampleType()) {
      case UINT16 -> !(layout.planar() && others > 0 && layout.alphaFirst() != layout.reversed());
      // Version 2.14 cannot write planar halves, and reads inverted ones on the wrong scale.
      case FLOAT16 -> !layout.planar() && !layout.inverted();
      case UINT8, FLOAT32 -> true;
    };
  }

  static Stream<PixelFormat> encodings() {
    return Stream.of(UINT8, UINT16, UINT16.withBigEndian(true), FLOAT32);
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void rgb(PixelFormat layout) {
    assertAgreesBothWays(Profile.builtIn("display-p3"), layout, 1);
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void gray(PixelFormat layout) {
    assertAgreesBothWays(Profile.builtIn("gray"), layout, 1);
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void cmykFromTheCorpus(PixelFormat layout) throws IOException {
    byte[] file = Files.readAllBytes(Available.corpus().resolve("icc/Coated_FOGRA39_CMYK.icc"));
    assertAgreesBothWays(Profile.parse(file), layout, 1);
  }

  @ParameterizedTest
  @MethodSource("encodings")
  void lab(PixelFormat encoding) {
    assertAgreesBothWays(Profile.builtIn("lab"), encoding, 50);
  }

  @ParameterizedTest
  @MethodSource("encodings")
  void xyz(PixelFormat encoding) {
    assertAgreesBothWays(Profile.builtIn("xyz"), encoding, 1);
  }

  private void assertAgreesBothWays(Profile profile, PixelFormat layout, double floatScale) {
    Profile srgb = Profile.builtIn("srgb");
    PixelFormat plain = UINT16.withAlpha(layout.alpha()).withExtraChannels(layout.extraChannels());
    int channels = 3 + (layout.alpha() == Alpha.NONE ? 0 : 1) + layout.extraChannels();
    byte[] pixels = new byte[PIXELS * channels * Short.BYTES];
    new SplittableRandom(1).nextBytes(pixels);

    byte[] written = assertAgrees(Link.of(srgb, profile), plain, layout, pixels, floatScale);
    assertAgrees(Link.of(profile, srgb), layout, plain, written, 1);
  }

  /** Returns Little CMS's output. */
  private byte[] assertAgrees(
      Link profiles, PixelFormat input, PixelFormat output, byte[] pixels, double floatScale) {
    Link link = profiles.withIntent(Intent.RELATIVE_COLORIMETRIC);
    byte[] peerOutput = peer.convert(link, input, output, pixels);
    double tolerance =
        switch (output.sampleType()) {
          case UINT8 -> 1;
          case UINT16 -> 0.002 * 65535;
          case FLOAT16, FLOAT32 -> 0.002 * floatScale;
        };
    for (Precision precision : List.of(Precision.STANDARD, Precision.REFERENCE)) {
      byte[] ourOutput =
          Transform.compile(link.withPrecision(precision), input, output).apply(pixels);
      assertThat(samples(ourOutput, output))
          .as("%s to %s, %s", input, output, precision)
          .containsExactly(samples(peerOutput, output), within(tolerance));
    }
    return peerOutput;
  }

  private static double[] samples(byte[] bytes, PixelFormat format) {
    ByteBuffer littleEndian = ByteBuffer.wrap(bytes.clone()).order(ByteOrder.LITTLE_ENDIAN);
    if (format.bigEndian()) {
      littleEndian.asShortBuffer().put(ByteBuffer.wrap(bytes).asShortBuffer());
    }
    var samples = new Samples(format.sampleType(), MemorySegment.ofBuffer(littleEndian));
    return LongStream.range(0, samples.count()).mapToDouble(samples::get).toArray();
  }

  private static Stream<PixelFormat> withAndWithout(
      Stream<PixelFormat> layouts, UnaryOperator<PixelFormat> option) {
    return layouts.flatMap(layout -> Stream.of(layout, option.apply(layout)));
  }
}
