package dev.tristim.engine.internal.link;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.icc.Conditions;
import dev.tristim.engine.internal.icc.IccProfile;
import dev.tristim.engine.internal.icc.ProfileClass;
import dev.tristim.engine.internal.icc.named.NamedColors;
import dev.tristim.engine.internal.icc.tag.NumberArrays;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.spectral.Spectrum;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.SpectralRange;
import dev.tristim.engine.internal.support.Errors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Scales between media-relative and absolute values, in XYZ or by wavelength (ICC.2 A.1.8). */
final class MediaWhite {
  private MediaWhite() {}

  /** Returns the scaling from a leg's own values to absolute or to relative ones. */
  static Chain leaving(Leg leg, Space space, boolean absolute) {
    return scaling(leg, leg.conditions(), space, leg.lowered().absolute(), absolute);
  }

  /** Returns the scaling from absolute or relative values to a leg's own. */
  static Chain entering(Leg leg, Space space, boolean absolute) {
    return scaling(leg, leg.conditions().atSource(), space, absolute, leg.lowered().absolute());
  }

  private static Chain scaling(
      Leg leg, Conditions conditions, Space space, boolean fromAbsolute, boolean toAbsolute) {
    ProfileClass profileClass = leg.step().header().profileClass();
    boolean hasMedium =
        profileClass != ProfileClass.LINK
            && (profileClass != ProfileClass.ABSTRACT || leg.step().header().rules() == 5);
    if (fromAbsolute == toAbsolute || !hasMedium) {
      return Chain.identity(space);
    }
    if (space.kind() == Space.Kind.BISPECTRAL) {
      leg.step()
          .warnings()
          .add(
              "bi-spectral values cannot be made relative or absolute, so they are used as stored");
      return Chain.identity(space);
    }
    double[] factors =
        leg.step()
            .attempt(
                () ->
                    space.isSpectral() ? spectralFactors(leg, space) : xyzFactors(leg, conditions));
    if (!toAbsolute && Arrays.stream(factors).anyMatch(factor -> !(factor > 0))) {
      throw Errors.invalid(
          "%s: its white is zero in some band, so only absolute intent is possible",
          leg.step().place());
    }
    return new Chain(
        space,
        space,
        List.of(
            Curves.of(
                factors.length,
                c -> new Curve.Linear(toAbsolute ? factors[c] : 1 / factors[c], 0))));
  }

  private static double[] xyzFactors(Leg leg, Conditions conditions) {
    IccProfile profile = leg.step().profile();
    // The stored white is that under the profile's own conditions, whatever the step's are.
    Conditions own =
        leg.step().alternate() == null && !leg.lateBinding() ? conditions : Conditions.of(profile);
    Xyz medium = own.mediaWhite();
    Xyz white = own.white();
    if (leg.lateBinding() && !own.matches(conditions)) {
      Optional<Space> paper =
          profile
              .spectralWhiteSpace()
              .filter(
                  space ->
                      space.kind() != Space.Kind.EMISSION && space.kind() != Space.Kind.BISPECTRAL);
      if (paper.isPresent()) {
        medium =
            Xyz.of(
                Reference.evaluate(
                    SpectralConnection.toXyz(paper.get(), conditions),
                    spectralWhite(profile, paper.get()).toArray()));
        white = conditions.white();
      }
    }
    return new double[] {medium.x() / white.x(), medium.y() / white.y(), medium.z() / white.z()};
  }

  private static double[] spectralFactors(Leg leg, Space space) {
    Spectrum medium =
        Errors.in(
            "only absolute intent works without a spectral white",
            () -> spectralWhite(leg.step().profile(), space));
    if (space.kind() != Space.Kind.EMISSION) {
      return medium.toArray();
    }
    Spectrum illuminant = leg.conditions().viewing().illuminant();
    return Spectrum.of(
            space.range(),
            nm ->
                medium.at(nm) == illuminant.at(nm)
                    ? 1
                    : medium.at(nm) / SpectralConnection.power(illuminant, nm))
        .toArray();
  }

  private static Spectrum spectralWhite(IccProfile profile, Space space) {
    Optional<double[]> substrate =
        profile.tags().has("swpt") ? Optional.empty() : NamedColors.absoluteSubstrate(profile);
    if (substrate.isPresent()) {
      return new Spectrum(space.range(), substrate.get());
    }
    return profile.tags().read("swpt", tag -> fitted(space.range(), NumberArrays.read(tag)));
  }

  /** A flat white is the same in any bands, and the ICC's own sample miscounts them. */
  private static Spectrum fitted(SpectralRange range, double[] white) {
    boolean flat = Arrays.stream(white).distinct().count() == 1;
    return flat ? Spectrum.of(range, _ -> white[0]) : new Spectrum(range, white);
  }
}
