package dev.tristim.engine.internal.icc.tag;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.spectral.CieIlluminant;
import dev.tristim.engine.internal.spectral.CieObserver;
import dev.tristim.engine.internal.spectral.Observer;
import dev.tristim.engine.internal.spectral.Spectrum;
import dev.tristim.engine.internal.spectral.Viewing;
import dev.tristim.engine.internal.stage.SpectralRange;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads spectral ranges and spectralViewingConditionsType. */
public final class ViewingReader {
  private ViewingReader() {}

  /** Reads the six bytes of a spectralRange. */
  public static SpectralRange range(Block block, int offset) {
    float[] ends = block.numbers(offset, 2, NumberType.FLOAT16);
    return new SpectralRange(ends[0], ends[1], block.u16(offset + 4));
  }

  public static Viewing read(Block tag) {
    tag.expectType("svcn");
    int observerBands = tag.u16(16);
    Observer observer = observerBands == 0 ? assumedObserver(tag.u32(8)) : null;
    if (observerBands > 0) {
      SpectralRange range = range(tag, 12);
      IntFunction<Spectrum> function =
          row -> new Spectrum(range, tag.doubles(20 + 4 * row * observerBands, observerBands));
      observer = new Observer(function.apply(0), function.apply(1), function.apply(2));
    }
    int light = 20 + 12 * observerBands;
    int lightBands = tag.u16(light + 12);
    Spectrum illuminant =
        lightBands == 0
            ? assumedIlluminant(tag.u32(light))
            : new Spectrum(range(tag, light + 8), tag.doubles(light + 16, lightBands));
    // Files hold floats here, where the text has XYZNumbers.
    int whites = light + 16 + 4 * lightBands;
    return new Viewing(
        (int) tag.u32(8),
        observer,
        (int) tag.u32(light),
        tag.f32(light + 4),
        illuminant,
        Xyz.of(tag.doubles(whites, 3)),
        Xyz.of(tag.doubles(whites + 12, 3)));
  }

  /** With no steps, a standard code stands for the CIE's figures (ICC.2 10.2.22). */
  private static @Nullable Observer assumedObserver(long code) {
    return Arrays.stream(CieObserver.values())
        .filter(standard -> standard.code() == code)
        .findFirst()
        .map(standard -> standard.on(CieIlluminant.STANDARD_BANDS))
        .orElse(null);
  }

  /** The assumed powers are 100 at 560 nm, which sets the scale of emission (Table Y). */
  private static @Nullable Spectrum assumedIlluminant(long code) {
    return Arrays.stream(CieIlluminant.values())
        .filter(standard -> standard.code() == code && code != Viewing.DAYLIGHT)
        .findFirst()
        .map(standard -> standard.on(CieIlluminant.STANDARD_BANDS))
        .map(light -> Spectrum.of(light.range(), nm -> 100 * light.at(nm)))
        .orElse(null);
  }
}
