package dev.tristim.engine.internal.spectral;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Who looks, and under what light: a spectralViewingConditionsType (ICC.2 10.2.22).
 *
 * @param observerCode from Table 70; zero for a custom observer
 * @param illuminantCode from Table 71; zero for a custom illuminant
 * @param illuminantXyz with Y in cd/m²
 */
public record Viewing(
    int observerCode,
    @Nullable Observer observerOrNull,
    int illuminantCode,
    double temperature,
    @Nullable Spectrum illuminantOrNull,
    Xyz illuminantXyz,
    Xyz surroundXyz) {
  public static final int CIE_1931 = 1;
  public static final int D50 = 1;

  /** The two codes that name an illuminant only together with its temperature. */
  public static final int BLACK_BODY = 9;

  public static final int DAYLIGHT = 10;

  /** Returns the colour-matching functions, which a colorimetric profile may leave out. */
  public Observer observer() {
    if (observerOrNull == null) {
      throw Errors.invalid("the viewing conditions have no colour-matching functions");
    }
    return observerOrNull;
  }

  /** Returns the illuminant's spectrum, which a colorimetric profile may leave out. */
  public Spectrum illuminant() {
    if (illuminantOrNull == null) {
      throw Errors.invalid("the viewing conditions have no spectrum of the illuminant");
    }
    return illuminantOrNull;
  }

  /** Returns whether the codes are those of the standard connection space. */
  public boolean hasStandardCodes() {
    return observerCode == CIE_1931 && illuminantCode == D50;
  }

  /** Returns the white of the connection space, with Y = 1. */
  public Xyz white() {
    if (hasStandardCodes()) {
      return Xyz.D50;
    }
    if (!illuminantXyz.isPositive()) {
      throw Errors.invalid(
          "the illuminant's XYZ, %s, is not a white", Text.numbers(illuminantXyz.toArray()));
    }
    return illuminantXyz.times(1 / illuminantXyz.y());
  }
}
