package dev.tristim.server.internal.core.contract;

import com.google.protobuf.Message;
import dev.tristim.engine.Alpha;
import dev.tristim.engine.ColorException;
import dev.tristim.engine.FileFormat;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Pcs;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Precision;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.engine.Step;
import dev.tristim.engine.TransformType;
import dev.tristim.v1.Color;
import dev.tristim.v1.ProfileRef;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * The one place where the options of a request become the engine's. Whatever the engine cannot
 * honour is refused, because an option that is ignored gives a wrong colour without a warning.
 */
public final class ToEngine {
  private ToEngine() {}

  /** Refuses a link that no profiles could make usable, before any is looked up or uploaded. */
  public static void check(dev.tristim.v1.Link link) {
    refuseUnknownFields(link, "link");
    if (link.getStepsCount() == 0) {
      throw Failures.invalidField("link.steps", "is empty; a link needs at least one step");
    }
    requireKnown(link.getIntent(), "link.intent");
    requireKnown(link.getPrecision(), "link.precision");
    inkRules(link.getInkRules());
    for (int i = 0; i < link.getStepsCount(); i++) {
      check(link.getSteps(i), stepField(i));
    }
  }

  private static void check(dev.tristim.v1.Step step, String field) {
    refuseUnknownFields(step, field);
    check(step.getProfile(), field + ".profile");
    requireKnown(step.getIntent(), field + ".intent");
    requireKnown(step.getPcs(), field + ".pcs");
    requireKnown(step.getTransformType(), field + ".transform_type");
    if (step.hasConnectionConditions()) {
      checkSource(step.getConnectionConditions(), field + ".connection_conditions");
    }
    Limit.MAX_ENVIRONMENT_VARIABLES.check(
        "The number of variables in " + field + ".environment", step.getEnvironmentCount());
  }

  /** Refuses a reference unless it is an ID, a file, a name or sound spectra. */
  public static void check(ProfileRef profile, String field) {
    checkSource(profile, field);
    if (profile.hasSpectral() && profile.getSpectral().getBands() == 0) {
      throw Failures.invalidField(
          field + ".spectral",
          "needs start_nm, end_nm and bands; only connection conditions can do without");
    }
  }

  private static void checkSource(ProfileRef profile, String field) {
    refuseUnknownFields(profile, field);
    if (profile.hasSpectral()) {
      spectra(profile.getSpectral(), field + ".spectral");
    } else if (profile.getSourceCase() == ProfileRef.SourceCase.SOURCE_NOT_SET) {
      throw Failures.invalidField(field, "needs an id, data, a name or a spectral space");
    }
  }

  /** Checks and translates a spectral space. */
  public static SpectralSpace spectra(dev.tristim.v1.SpectralSpace space, String field) {
    refuseUnknownFields(space, field);
    Limit.MAX_SPECTRAL_BANDS.check(field + ".bands", Integer.toUnsignedLong(space.getBands()));
    SpectralSpace.Kind kind =
        switch (space.getKind()) {
          case SPECTRUM_KIND_UNSPECIFIED, SPECTRUM_KIND_REFLECTANCE ->
              SpectralSpace.Kind.REFLECTANCE;
          case SPECTRUM_KIND_TRANSMITTANCE -> SpectralSpace.Kind.TRANSMITTANCE;
          case SPECTRUM_KIND_EMISSION -> SpectralSpace.Kind.EMISSION;
          case UNRECOGNIZED -> throw unknownNumber(field + ".kind");
        };
    SpectralSpace.Observer observer =
        switch (space.getObserver()) {
          case OBSERVER_UNSPECIFIED, OBSERVER_CIE_1931 -> SpectralSpace.Observer.CIE_1931;
          case OBSERVER_CIE_1964 -> SpectralSpace.Observer.CIE_1964;
          case UNRECOGNIZED -> throw unknownNumber(field + ".observer");
        };
    String illuminant = space.getIlluminant().isEmpty() ? "D50" : space.getIlluminant();
    try {
      return new SpectralSpace(
          kind, space.getStartNm(), space.getEndNm(), space.getBands(), illuminant, observer);
    } catch (ColorException e) {
      throw Failures.invalidField(field, "is unsound: " + e.getMessage());
    }
  }

  /** Refuses a colour from a later contract. */
  public static void check(Color color) {
    refuseUnknownFields(color, "colors");
    requireKnown(color.getOverprint(), "colors.overprint");
  }

  /** Refuses a field from a later contract, whose meaning would otherwise be dropped. */
  public static void refuseUnknownFields(Message message, String field) {
    if (!message.getUnknownFields().isEmpty()) {
      Set<Integer> numbers = message.getUnknownFields().asMap().keySet();
      throw Failures.notSupported("field number " + numbers.iterator().next() + " of " + field);
    }
  }

  /** Returns the path of a step, as failures name it. */
  public static String stepField(int index) {
    return "link.steps[" + index + "]";
  }

  /** Translates a link that has passed {@link #check(dev.tristim.v1.Link)}. */
  public static Link link(dev.tristim.v1.Link link, Function<ProfileRef, Profile> profiles) {
    List<Step> steps = link.getStepsList().stream().map(step -> step(step, profiles)).toList();
    return Link.of(steps)
        .withIntent(intent(link.getIntent()))
        .withBlackPointCompensation(link.getBlackPointCompensation())
        .withPrecision(precision(link.getPrecision()))
        .withMatchLuminance(link.getMatchLuminance())
        .withExtendedRange(link.getExtendedRange())
        .withInkRules(inkRules(link.getInkRules()))
        .withMeasureGamut(link.getMeasureGamut());
  }

  private static Step step(dev.tristim.v1.Step step, Function<ProfileRef, Profile> profiles) {
    Step result =
        Step.of(profiles.apply(step.getProfile()))
            .withEnvironment(step.getEnvironmentMap())
            .withPcs(pcs(step.getPcs()))
            .withTransformType(transformType(step.getTransformType()))
            .withSkipHdrToSdr(step.getSkipHdrToSdr())
            .withUseEmbeddedProfile(step.getUseEmbeddedProfile());
    if (step.hasConnectionConditions()) {
      result = result.withConnectionConditions(profiles.apply(step.getConnectionConditions()));
    }
    return step.getIntent() == dev.tristim.v1.Intent.INTENT_UNSPECIFIED
        ? result
        : result.withIntent(intent(step.getIntent()));
  }

  private static Pcs pcs(dev.tristim.v1.Pcs pcs) {
    return switch (pcs) {
      case PCS_UNSPECIFIED -> Pcs.AUTOMATIC;
      case PCS_COLORIMETRIC -> Pcs.COLORIMETRIC;
      case PCS_SPECTRAL -> Pcs.SPECTRAL;
      case UNRECOGNIZED -> throw unknownNumber("pcs");
    };
  }

  private static TransformType transformType(dev.tristim.v1.TransformType type) {
    return switch (type) {
      case TRANSFORM_TYPE_UNSPECIFIED -> TransformType.DEFAULT;
      case TRANSFORM_TYPE_MULTIPLEX -> TransformType.MULTIPLEX;
      case TRANSFORM_TYPE_BRDF_DIRECT -> TransformType.BRDF_DIRECT;
      case TRANSFORM_TYPE_BRDF_PARAMETERS -> TransformType.BRDF_PARAMETERS;
      case TRANSFORM_TYPE_DIRECTIONAL -> TransformType.DIRECTIONAL;
      case UNRECOGNIZED -> throw unknownNumber("transform_type");
    };
  }

  /** Checks and translates a format. The engine judges whether its options fit together. */
  public static PixelFormat format(dev.tristim.v1.PixelFormat format, String field) {
    refuseUnknownFields(format, field);
    Limit.MAX_EXTRA_CHANNELS.check(
        field + ".extra_channels", Integer.toUnsignedLong(format.getExtraChannels()));
    if (format.getSignificantBits() < 0) {
      throw Failures.invalidField(field + ".significant_bits", "is wider than any sample");
    }
    SampleType sampleType =
        switch (format.getSampleType()) {
          case SAMPLE_TYPE_UNSPECIFIED, SAMPLE_TYPE_UINT8 -> SampleType.UINT8;
          case SAMPLE_TYPE_UINT16 -> SampleType.UINT16;
          case SAMPLE_TYPE_FLOAT16 -> SampleType.FLOAT16;
          case SAMPLE_TYPE_FLOAT32 -> SampleType.FLOAT32;
          case UNRECOGNIZED -> throw unknownNumber(field + ".sample_type");
        };
    Alpha alpha =
        switch (format.getAlpha()) {
          case ALPHA_UNSPECIFIED -> Alpha.NONE;
          case ALPHA_STRAIGHT -> Alpha.STRAIGHT;
          case ALPHA_PREMULTIPLIED -> Alpha.PREMULTIPLIED;
          case UNRECOGNIZED -> throw unknownNumber(field + ".alpha");
        };
    return PixelFormat.of(sampleType)
        .withBigEndian(format.getBigEndian())
        .withPlanar(format.getPlanar())
        .withAlpha(alpha)
        .withAlphaFirst(format.getAlphaFirst())
        .withReversed(format.getReversed())
        .withInverted(format.getInverted())
        .withExtraChannels(format.getExtraChannels())
        .withSignificantBits(format.getSignificantBits());
  }

  /** Translates a file format, which has no default. */
  public static FileFormat fileFormat(dev.tristim.v1.FileFormat format, String field) {
    return switch (format) {
      case FILE_FORMAT_ICC -> FileFormat.ICC;
      case FILE_FORMAT_CLF -> FileFormat.CLF;
      case FILE_FORMAT_CUBE -> FileFormat.CUBE;
      case FILE_FORMAT_UNSPECIFIED ->
          throw Failures.invalidField(field, "is missing; choose ICC, CLF or CUBE");
      case UNRECOGNIZED -> throw unknownNumber(field);
    };
  }

  public static Intent intent(dev.tristim.v1.Intent intent) {
    return switch (intent) {
      case INTENT_UNSPECIFIED, INTENT_PERCEPTUAL -> Intent.PERCEPTUAL;
      case INTENT_RELATIVE_COLORIMETRIC -> Intent.RELATIVE_COLORIMETRIC;
      case INTENT_SATURATION -> Intent.SATURATION;
      case INTENT_ABSOLUTE_COLORIMETRIC -> Intent.ABSOLUTE_COLORIMETRIC;
      case UNRECOGNIZED -> throw unknownNumber("intent");
    };
  }

  private static Precision precision(dev.tristim.v1.Precision precision) {
    return switch (precision) {
      case PRECISION_UNSPECIFIED, PRECISION_STANDARD -> Precision.STANDARD;
      case PRECISION_REFERENCE -> Precision.REFERENCE;
      case PRECISION_DRAFT -> Precision.DRAFT;
      case UNRECOGNIZED -> throw unknownNumber("link.precision");
    };
  }

  private static InkRules inkRules(dev.tristim.v1.InkRules rules) {
    refuseUnknownFields(rules, "link.ink_rules");
    return inkRules(rules, "link.ink_rules", "total_ink_limit");
  }

  /**
   * Returns the rules, or refuses the field that is unsound.
   *
   * @param path of the message that holds the fields
   * @param limitField what that message calls the limit
   */
  public static InkRules inkRules(dev.tristim.v1.InkRules given, String path, String limitField) {
    InkRules rules =
        InkRules.NONE
            .withKeepPureBlack(given.getKeepPureBlack())
            .withKeepPureInks(given.getKeepPureInks())
            .withKeepBlackPlane(given.getKeepBlackPlane())
            .withKeepSolids(given.getKeepSolids())
            .withGrayToBlack(given.getGrayToBlack())
            .withBlackToK(given.getBlackToK());
    rules =
        percent(rules::withBlackTolerance, given.getBlackTolerance(), path + ".black_tolerance");
    rules = percent(rules::withSaveInk, given.getSaveInk(), path + ".save_ink");
    return percent(rules::withTotalInkLimit, given.getTotalInkLimit(), path + "." + limitField);
  }

  private static InkRules percent(DoubleFunction<InkRules> with, float value, String field) {
    try {
      return with.apply(value);
    } catch (ColorException e) {
      throw Failures.invalidField(field, "is unsound: " + e.getMessage());
    }
  }

  private static void requireKnown(Enum<?> value, String field) {
    if (value.name().equals("UNRECOGNIZED")) {
      throw unknownNumber(field);
    }
  }

  private static CallException unknownNumber(String field) {
    return Failures.invalidField(field, "holds an enum number that this server does not know");
  }
}
