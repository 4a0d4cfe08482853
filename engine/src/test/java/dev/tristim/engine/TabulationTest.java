package dev.tristim.engine;

import static dev.tristim.engine.PixelFormat.UINT16;
import static dev.tristim.engine.PixelFormat.UINT8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TabulationTest {
  private static Link to(String name) {
    return Colors.relative(TestProfiles.SRGB, Profile.builtIn(name));
  }

  @Test
  void aTableGivesTheBytesOfItsTransformForAnyPartOfABatch() {
    byte[] pixels = new byte[3 * 5000];
    new Random(1).nextBytes(pixels);
    Arrays.fill(pixels, 0, 3, (byte) 255);
    for (Transform plain :
        List.of(
            Transform.compile(
                to("display-p3"), UINT8.withReversed(true), UINT8.withAlpha(Alpha.STRAIGHT)),
            Transform.compile(to("gray"), UINT8, UINT16.withBigEndian(true)))) {
      Transform table = plain.tabulated();
      byte[] expected = plain.apply(pixels);
      int size = plain.outputBytesPerPixel();
      byte[] part = new byte[expected.length];
      table.apply(MemorySegment.ofArray(pixels), MemorySegment.ofArray(part), 7, 2049);

      assertThat(table.apply(pixels)).isEqualTo(expected);
      assertThat(table.apply(new byte[0])).isEmpty();
      Arrays.fill(expected, 0, 7 * size, (byte) 0);
      Arrays.fill(expected, 2056 * size, expected.length, (byte) 0);
      assertThat(part).isEqualTo(expected);
      assertThat(table.retainedBytes() - plain.retainedBytes()).isEqualTo(plain.tabulationBytes());
      assertThat(table.tabulated()).isSameAs(table);
    }
  }

  @Test
  void otherFormatsHaveNone() {
    for (Transform plain :
        List.of(
            Transform.compile(to("lab"), UINT8, UINT16),
            Transform.compile(to("lab"), UINT16, UINT8),
            Transform.compile(to("lab"), UINT8.withPlanar(true), UINT8),
            Transform.compile(to("lab"), UINT8, UINT8.withPlanar(true)))) {
      assertThat(plain.tabulationBytes()).isZero();
      assertThat(plain.tabulated()).isSameAs(plain);
    }
  }
}
