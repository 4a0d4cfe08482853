package dev.tristim.engine.internal.icc;

import dev.tristim.engine.Intent;
import dev.tristim.engine.TransformType;
import dev.tristim.engine.internal.icc.element.ElementContext;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Picks and lowers the tags of one profile, by the rules of its version. It serves one thread. */
public final class TagChoice {
  private final IccProfile profile;
  private final TagLowering lowering;
  private final Version4Tags version4;
  private final Version5Tags version5;

  /** Chooses among a profile's tags outside any link. */
  public TagChoice(IccProfile profile, boolean extendedRange, Warnings warnings) {
    this(
        profile,
        extendedRange,
        new ElementContext(profile.header().rules() == 5, Map.of(), profile::viewing, warnings));
  }

  public TagChoice(IccProfile profile, boolean extendedRange, ElementContext context) {
    this(profile, extendedRange, context, UnaryOperator.identity());
  }

  /**
   * Chooses among a profile's tags for a link.
   *
   * @param toAbsolute applies the media white to a forward transform, for a monochrome BRDF
   */
  public TagChoice(
      IccProfile profile,
      boolean extendedRange,
      ElementContext context,
      UnaryOperator<Lowered> toAbsolute) {
    this.profile = profile;
    lowering = new TagLowering(profile, context);
    version4 = new Version4Tags(profile, lowering, extendedRange, context.warnings());
    version5 = new Version5Tags(profile, lowering, toAbsolute, context.warnings());
  }

  public IccProfile profile() {
    return profile;
  }

  private boolean isVersion5() {
    return profile.header().rules() == 5;
  }

  private boolean isNamed() {
    return profile.header().profileClass() == ProfileClass.NAMED;
  }

  /** Returns whether the profile has a matrix and curves, or a grey curve. */
  public boolean hasShaper() {
    return !isVersion5() && ShaperModel.isPresent(profile);
  }

  /** Returns whether the profile has a table of its own for the intent. */
  public boolean hasTable(Direction direction, Intent intent) {
    return profile.tags().has(direction.lutTag(intent));
  }

  /** Returns whether the profile has any colorimetric transform in this direction. */
  public boolean runs(Direction direction) {
    return runs(direction, TransformType.DEFAULT, false);
  }

  /** Returns whether {@link #lower} has any tag to choose from. */
  public boolean runs(Direction direction, TransformType type, boolean spectral) {
    if (isNamed()) {
      return spectral
          ? profile.header().spectralSpace().exists()
          : profile.header().connectionSpace().exists() || direction == Direction.REVERSE;
    }
    if (isVersion5()) {
      return version5.runs(direction, type, spectral);
    }
    return type == TransformType.DEFAULT
        && !spectral
        && (hasShaper() || !presentTags(direction).isEmpty());
  }

  /** Returns whether an iccMAX profile has a colour tag for the intent, with no fallback. */
  boolean serves(Direction direction, Intent intent, boolean spectral) {
    return version5.serves(direction, intent, spectral);
  }

  /** Lowers the colorimetric transform. */
  public Lowered lower(Direction direction, Intent intent) {
    return lower(direction, intent, TransformType.DEFAULT, false);
  }

  public Lowered lower(Direction direction, Intent intent, TransformType type, boolean spectral) {
    if (spectral && !profile.header().spectralSpace().exists()) {
      throw Errors.invalid("it has no spectral connection space");
    }
    if (type != TransformType.DEFAULT && (isNamed() || !isVersion5())) {
      throw Errors.invalid("it has no transform of type %s", type);
    }
    if (isNamed()) {
      return namedColors(spectral);
    }
    return isVersion5()
        ? version5.lower(direction, intent, type, spectral)
        : version4.lower(direction, intent);
  }

  /** Lowers the spectral transform, unless each of its tags holds an unknown element. */
  public Optional<Lowered> lowerSpectral(Direction direction, Intent intent, TransformType type) {
    return isNamed()
        ? Optional.of(lower(direction, intent, type, true))
        : version5.lowerSpectral(direction, intent, type);
  }

  /** Names are looked up outside the chain, which starts or ends with their values. */
  private Lowered namedColors(boolean spectral) {
    Header header = profile.header();
    Space space =
        spectral
            ? header.spectralSpace()
            : header.connectionSpace().exists() ? header.connectionSpace() : Space.LAB;
    return new Lowered(Chain.identity(space), isVersion5() && header.absoluteIntent());
  }

  /** Returns the transform that an HDR profile has for an SDR destination, if it has one. */
  public Optional<Chain> hdrToSdr(Intent intent) {
    return version5.hdrToSdr(intent);
  }

  /** Returns the tags of a v2 or v4 profile that are meant for the intent, best first. */
  public List<String> ownTags(Direction direction, Intent intent) {
    return version4.ownTags(direction, intent);
  }

  /** Returns the direction's colour tags in the order in which they stand in for a missing one. */
  public List<String> presentTags(Direction direction) {
    return version4.presentTags(direction);
  }

  /** Lowers one of {@link #presentTags}, unless it holds an unknown element. */
  public Optional<Lowered> lowerTag(Direction direction, String signature) {
    return isVersion5() ? lowerAnyTag(signature) : version4.lowerTag(direction, signature);
  }

  /** Lowers any transform tag of an iccMAX profile, if a link could use it. */
  public Optional<Lowered> lowerAnyTag(String signature) {
    return version5.lowerBySignature(signature);
  }
}
