package dev.tristim.engine;

import dev.tristim.engine.internal.builtin.SpectralProfile;
import dev.tristim.engine.internal.spectral.CieIlluminant;
import dev.tristim.engine.internal.spectral.CieObserver;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.SpectralRange;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.Objects;

/**
 * Spectra sampled at even steps, one channel a band, and the conditions under which they are seen.
 * {@link Profile#of} makes a profile of it.
 *
 * @param kind what the samples measure
 * @param startNm the wavelength of the first band
 * @param endNm the wavelength of the last band
 * @param bands their number, both ends included. Zero, with both wavelengths zero, for a space that
 *     only serves as {@linkplain Step#withConnectionConditions connection conditions}.
 * @param illuminant A, C, D50, D55, D65, D75, D93, E, or F1 to F12, given in either case
 * @param observer whose colour-matching functions turn spectra into colours
 */
public record SpectralSpace(
    Kind kind, float startNm, float endNm, int bands, String illuminant, Observer observer) {
  /** The most bands that a space can have. */
  public static final int MAX_BANDS = 4096;

  /** Finer bands than these cannot all be met by the 65,535 samples of an iccMAX observer. */
  private static final double FINEST_STEP = 0.0075;

  /** What a spectrum measures. */
  public enum Kind {
    /** The share of the light that a surface reflects: 1 for a perfect diffuser. */
    REFLECTANCE,
    /** The share of the light that a medium lets through. */
    TRANSMITTANCE,
    /**
     * The light that a source gives off. The illuminant's own spectrum has Y = 1, on the scale of
     * the CIE's tables over 100: A, E and the D series are 1 at 560 nm.
     */
    EMISSION
  }

  /** A CIE standard observer. */
  public enum Observer {
    /** The 2 degree observer. */
    CIE_1931,
    /** The 10 degree observer. */
    CIE_1964
  }

  /**
   * Checks the space.
   *
   * @throws ColorException if the range is unsound or the illuminant is unknown
   */
  public SpectralSpace {
    Objects.requireNonNull(kind, "kind");
    Objects.requireNonNull(observer, "observer");
    illuminant = standardName(illuminant);
    if (startNm != 0 || endNm != 0 || bands != 0) {
      Boundary.run(() -> checkRange(startNm, endNm, bands));
    }
  }

  /** Returns spectra seen under D50 by the 1931 observer. */
  public static SpectralSpace of(Kind kind, float startNm, float endNm, int bands) {
    return new SpectralSpace(kind, startNm, endNm, bands, "D50", Observer.CIE_1931);
  }

  /** Returns a space with no bands, which only serves as connection conditions. */
  public static SpectralSpace conditions(String illuminant, Observer observer) {
    return new SpectralSpace(Kind.REFLECTANCE, 0, 0, 0, illuminant, observer);
  }

  /** Returns the same spectra under other conditions. */
  public SpectralSpace under(String illuminant, Observer observer) {
    return new SpectralSpace(kind, startNm, endNm, bands, illuminant, observer);
  }

  private static String standardName(String illuminant) {
    return Boundary.call(() -> CieIlluminant.named(illuminant)).name();
  }

  private static void checkRange(float start, float end, int bands) {
    Errors.checkLimit(bands, MAX_BANDS, "spectral bands");
    String problem;
    if (bands < 2) {
      problem = "it needs at least 2 bands";
    } else if (!(start > 0 && end > start && Float.isFinite(end))) {
      problem = "the wavelengths must be positive and rise";
    } else if (end <= CieObserver.SHORTEST || start >= CieObserver.LONGEST) {
      problem = "it holds no visible light, which is 360 to 830 nm";
    } else if ((end - start) / (bands - 1) < FINEST_STEP) {
      problem = "its bands are less than " + FINEST_STEP + " nm apart";
    } else {
      return;
    }
    throw Errors.invalid(
        "%s to %s nm in %d bands is not a usable range: %s",
        Text.number(start), Text.number(end), bands, problem);
  }

  byte[] write() {
    return bands == 0 ? writer().conditionsFor(Space.NONE) : writer().of(space());
  }

  Space space() {
    Space.Kind spaceKind =
        switch (kind) {
          case REFLECTANCE -> Space.Kind.REFLECTANCE;
          case TRANSMITTANCE -> Space.Kind.TRANSMITTANCE;
          case EMISSION -> Space.Kind.EMISSION;
        };
    return Space.spectral(spaceKind, new SpectralRange(startNm, endNm, bands));
  }

  SpectralProfile writer() {
    return new SpectralProfile(
        CieIlluminant.named(illuminant),
        switch (observer) {
          case CIE_1931 -> CieObserver.CIE_1931;
          case CIE_1964 -> CieObserver.CIE_1964;
        });
  }
}
