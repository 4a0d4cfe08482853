package dev.tristim.engine.internal.builtin;

import dev.tristim.engine.internal.color.Bradford;
import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.write.ElementWriter;
import dev.tristim.engine.internal.icc.write.ProfileWriter;
import dev.tristim.engine.internal.icc.write.TagWriter;
import dev.tristim.engine.internal.spectral.CieIlluminant;
import dev.tristim.engine.internal.spectral.CieObserver;
import dev.tristim.engine.internal.spectral.Viewing;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.SpectralRange;
import dev.tristim.engine.internal.step.ProfileClass;
import java.util.List;

/** Writes the iccMAX profiles that stand for raw spectra, so that links need no special case. */
public record SpectralProfile(CieIlluminant illuminant, CieObserver observer) {
  /** In cd/m²: what a profile that states none is taken to have (ICC.2 A.1.10). */
  private static final double LUMINANCE = 160;

  private static final double SURROUND_SHARE = 0.2;

  /** Returns a colour space profile whose device values are the spectra themselves. */
  public byte[] of(Space spectra) {
    int bands = spectra.channels();
    SpectralRange range = spectra.range();
    byte[] unchanged =
        ElementWriter.tag(
            bands,
            bands,
            List.of(
                ElementWriter.curves(
                    bands,
                    ElementWriter.segmented(new double[0], ElementWriter.formula(0, 1, 1, 0, 0)))));
    double[] white =
        spectra.kind() == Space.Kind.EMISSION ? illuminant.on(range).toArray() : spectra.uniform(1);
    ProfileWriter writer =
        start(
                ProfileWriter.channels(bands),
                ProfileWriter.channels(0),
                "Raw " + spectra.name() + ", " + range,
                sampling(spectra))
            .spectral(spectra)
            .tag("swpt", TagWriter.numbers(white));
    return BuiltIns.withFloatTags(writer, unchanged, unchanged).toBytes();
  }

  /** Returns a profile with no transform, whose conditions suit data in this space, if any. */
  public byte[] conditionsFor(Space data) {
    return start("XYZ", "XYZ", "Connection conditions only", sampling(data))
        .version(5, 0)
        .toBytes();
  }

  /** Adds to a D50 profile the spectra that it gives, their white and the way they are seen. */
  public ProfileWriter addTo(ProfileWriter profile, Space spectra, double[] white) {
    return profile
        .spectral(spectra)
        .tag("swpt", TagWriter.numbers(white))
        .tag("svcn", viewing(Xyz.D50, sampling(spectra)));
  }

  private byte[] viewing(Xyz white, SpectralRange sampling) {
    return TagWriter.viewing(
        new Viewing(
            observer.code(),
            observer.on(sampling),
            illuminant.code(),
            illuminant.temperature(),
            illuminant.on(sampling),
            white.times(LUMINANCE),
            white.times(LUMINANCE * SURROUND_SHARE)));
  }

  private ProfileWriter start(
      String dataSpace, String connectionSpace, String subject, SpectralRange sampling) {
    boolean standard = illuminant == CieIlluminant.D50 && observer == CieObserver.CIE_1931;
    Xyz white = standard ? Xyz.D50 : illuminant.white(observer);
    String description = subject + ", " + illuminant + ", " + observer.name().replace('_', ' ');
    return new ProfileWriter(ProfileClass.COLOR_SPACE, dataSpace, connectionSpace, description)
        .tag("wtpt", TagWriter.xyz(white))
        .tag("svcn", viewing(white, sampling))
        .tag("c2sp", adaptation(white, Xyz.D50))
        .tag("s2cp", adaptation(Xyz.D50, white));
  }

  private static byte[] adaptation(Xyz from, Xyz to) {
    return ElementWriter.tag(3, 3, List.of(ElementWriter.matrix(Bradford.adaptation(from, to))));
  }

  /**
   * Returns the bands on which colours are summed. A link reads the data at these wavelengths only
   * (ICC.2 A.1.2), so every band gets its due weight only if their step divides the data's.
   */
  private static SpectralRange sampling(Space data) {
    SpectralRange standard = CieIlluminant.STANDARD_BANDS;
    if (!data.isSpectral()) {
      return standard;
    }
    SpectralRange range = data.range();
    // A lamp may have all its power where the eye is nearly blind; a lit surface may not.
    boolean emission = data.kind() == Space.Kind.EMISSION;
    double start =
        emission && range.start() < standard.start() ? CieObserver.SHORTEST : standard.start();
    double end = emission && range.end() > standard.end() ? CieObserver.LONGEST : standard.end();
    boolean onStandardBands =
        range.start() % standard.step() == 0 && range.step() % standard.step() == 0;
    double step = onStandardBands ? standard.step() : range.step() / Math.ceil(range.step());
    return new SpectralRange(
        start, end, (int) Math.min(Math.rint((end - start) / step) + 1, Space.MAX_CHANNELS));
  }
}
