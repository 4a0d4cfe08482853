package dev.tristim.engine.internal.icc.tag;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.spectral.Observer;
import dev.tristim.engine.internal.spectral.Spectrum;
import dev.tristim.engine.internal.spectral.Viewing;
import dev.tristim.engine.internal.stage.SpectralRange;
import java.util.function.IntFunction;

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
    Observer observer = null;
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
            ? null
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
}
