package dev.tristim.engine.internal.icc.element;

import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.internal.icc.element.Elements.assertGives;
import static dev.tristim.engine.internal.icc.element.Elements.assertRefused;
import static dev.tristim.engine.internal.icc.element.Elements.assertUnknownInVersion4;
import static dev.tristim.engine.internal.icc.element.Elements.grid;
import static dev.tristim.engine.internal.icc.element.Elements.lower;
import static dev.tristim.engine.internal.icc.write.ElementWriter.start;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.icc.write.BlockWriter;
import dev.tristim.engine.internal.spectral.Observer;
import dev.tristim.engine.internal.spectral.Spectrum;
import dev.tristim.engine.internal.spectral.Viewing;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.SpectralRange;
import dev.tristim.engine.internal.support.Warnings;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The emission and reflectance elements, for an observer simple enough to work out by hand. */
class LateBindingTest {
  private static final int ABSOLUTE = 1;
  private static final int LAB = 2;
  private static final SpectralRange THREE = new SpectralRange(400, 600, 3);
  private static final SpectralRange FIVE = new SpectralRange(400, 600, 5);

  /**
   * On three bands X = s1 + 2 s3, Y = 2 s2 + s3 and Z = 3 s1. The illuminant's sums are 5, 6, 3.
   */
  private static final Viewing VIEWING =
      new Viewing(
          0,
          new Observer(
              new Spectrum(FIVE, numbers(1, 9, 0, 9, 2)),
              new Spectrum(FIVE, numbers(0, 9, 2, 9, 1)),
              new Spectrum(FIVE, numbers(3, 9, 0, 9, 0))),
          0,
          0,
          new Spectrum(THREE, numbers(1, 2, 2)),
          new Xyz(5, 6, 3),
          Xyz.BLACK);

  private static Chain bound(byte[] element) {
    return lower(new ElementContext(true, Map.of(), () -> VIEWING, new Warnings()), element);
  }

  /** The white's Y is 4, the primaries' XYZ are 1 0 3, 0 2 0 and 3 1 3, and the offset's 2 1 0. */
  private static BlockWriter primaries(String type, int flags) {
    return start(type, 3, 3).range(THREE).u16(flags).f32(1, 1, 2).f32(1, 0, 0, 0, 1, 0, 1, 0, 1);
  }

  private static byte[] observer(String type, int flags, double... white) {
    return start(type, white.length, 3)
        .range(new SpectralRange(400, 600, white.length))
        .u16(flags)
        .f32(white)
        .toBytes();
  }

  /** Returns a table from black to the white. */
  private static byte[] table(String type, int flags, double... white) {
    return start(type, 1, 3)
        .u32(flags)
        .range(THREE)
        .u16(1)
        .u8(grid(2))
        .numbers(NumberType.FLOAT16, 0, 0, 0)
        .numbers(NumberType.FLOAT16, white)
        .numbers(NumberType.FLOAT16, white)
        .toBytes();
  }

  @Test
  void emissionMatricesAndTheirInverses() {
    double[] device = {1, 2, 4};
    for (int flags : new int[] {0, ABSOLUTE}) {
      double k = flags == 0 ? 0.25 : 1;
      double[] xyz = {15 * k, 9 * k, 15 * k};
      assertGives(bound(primaries("emtx", flags).f32(0, 0, 1).toBytes()), device, xyz, 1e-5);
      assertGives(bound(primaries("iemx", flags).f32(0, 0, 1).toBytes()), xyz, device, 1e-5);
    }
    assertGives(bound(primaries("emtx", 0).toBytes()), device, numbers(3.25, 2, 3.75), 1e-5);
    byte[] twoPrimaries =
        start("emtx", 2, 3)
            .range(THREE)
            .u16(ABSOLUTE)
            .f32(1, 1, 2, 1, 1, 0, 0, 0, 1, 0, 0, 0)
            .toBytes();
    assertGives(bound(twoPrimaries), numbers(1, 10), numbers(21, 12, 3), 1e-5);
  }

  @Test
  void emissionObserver() {
    assertGives(
        bound(observer("eobs", 0, 1, 1, 2)), numbers(1, 2, 3), numbers(1.75, 1.75, 0.75), 1e-6);
    assertGives(
        bound(observer("eobs", ABSOLUTE, 1, 1, 2)), numbers(1, 2, 3), numbers(7, 7, 3), 1e-6);
    assertGives(
        bound(observer("eobs", LAB, 1, 1, 2)),
        numbers(1, 1, 2, 0.125, 0.125, 0.25),
        numbers(100, 0, 0, 42, 0, 0),
        1e-3);
  }

  @Test
  void reflectanceIsTakenOnTheIlluminantsBands() {
    // The two bands become 0.2, 0.4 and 0.6, whose sums are 2.6, 2.8 and 0.6.
    double[] reflectance = {0.2, 0.6};
    assertGives(
        bound(observer("robs", ABSOLUTE, 0.5, 1)),
        reflectance,
        numbers(2.6 / 6, 2.8 / 6, 0.1),
        1e-6);
    // The medium's sums are 4.5, 5 and 1.5.
    assertGives(
        bound(observer("robs", 0, 0.5, 1)),
        reflectance,
        numbers(2.6 / 4.5 * 5 / 6, 2.8 / 5, 0.6 / 1.5 * 3 / 6),
        1e-6);
    assertGives(bound(observer("robs", LAB, 0.5, 1)), numbers(0.5, 1), numbers(100, 0, 0), 1e-3);
    assertGives(
        bound(observer("robs", LAB | ABSOLUTE, 0.5, 1)),
        numbers(0.125, 0.125),
        numbers(42, 0, 0),
        1e-3);
  }

  @Test
  void tablesAreConvertedBeforeTheyAreInterpolated() {
    double[] half = {0.5};
    assertGives(bound(table("eclt", 0, 1, 1, 2)), half, numbers(0.625, 0.5, 0.375), 1e-6);
    assertGives(bound(table("eclt", ABSOLUTE, 1, 1, 2)), half, numbers(2.5, 2, 1.5), 1e-6);
    assertGives(bound(table("eclt", LAB, 1, 1, 2)), half, numbers(50, 0, 0), 1e-4);
    assertGives(bound(table("rclt", 0, 0.5, 0.75, 1)), half, numbers(2.5 / 6, 0.5, 0.25), 1e-6);
    assertGives(
        bound(table("rclt", ABSOLUTE, 0.5, 0.75, 1)),
        half,
        numbers(4.5 / 12, 5.0 / 12, 1.5 / 12),
        1e-6);
    assertGives(bound(table("rclt", LAB, 0.5, 0.75, 1)), half, numbers(50, 0, 0), 1e-4);
  }

  @Test
  void tablesMayBeLaidOutAsTheTextSays() {
    byte[] table114 =
        start("eclt", 1, 3)
            .range(THREE)
            .u16(0)
            .u8(grid(2))
            .f32(0, 0, 0, 1, 1, 2, 1, 1, 2)
            .toBytes();
    assertGives(bound(table114), numbers(0.5), numbers(0.625, 0.5, 0.375), 1e-6);
    byte[] shortFlags = table("rclt", ABSOLUTE << Short.SIZE, 0.5, 0.75, 1);
    assertGives(bound(shortFlags), numbers(1), numbers(4.5 / 6, 5.0 / 6, 1.5 / 6), 1e-6);
  }

  @Test
  void brokenElementsNameTheCause() {
    assertRefused(observer("eobs", 0, 1, 1, 2), "no viewing conditions");
    assertUnknownInVersion4(observer("eobs", 0, 1, 1, 2));
    assertThatThrownBy(() -> bound(observer("eobs", 0, 1, 0, 0)))
        .hasMessageContaining("no luminance");
    assertThatThrownBy(() -> bound(observer("robs", 0, 0, 1)))
        .hasMessageContaining("the white has XYZ");
    assertThatThrownBy(() -> bound(primaries("emtx", 0).f32(0).toBytes()))
        .hasMessageContaining("truncated");
    byte[] grey =
        start("iemx", 3, 3).range(THREE).u16(0).f32(1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 3).toBytes();
    assertThatThrownBy(() -> bound(grey)).hasMessageContaining("primaries");
  }
}
