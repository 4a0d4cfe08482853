package dev.tristim.server.internal.contract;

import com.google.protobuf.Message;
import dev.tristim.engine.Alpha;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Precision;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.Step;
import dev.tristim.v1.Color;
import dev.tristim.v1.InkRules;
import dev.tristim.v1.Overprint;
import dev.tristim.v1.Pcs;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.TransformType;
import io.grpc.StatusRuntimeException;
import java.util.List;
import java.util.Set;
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
    Limit.MAX_STEPS.check("The number of steps", link.getStepsCount());
    requireKnown(link.getIntent(), "link.intent");
    requireKnown(link.getPrecision(), "link.precision");
    refuseIf(!link.getInkRules().equals(InkRules.getDefaultInstance()), "link.ink_rules");
    refuseIf(link.getMatchLuminance(), "link.match_luminance");
    refuseIf(link.getMeasureGamut(), "link.measure_gamut");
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
    refuseIf(step.hasConnectionConditions(), field + ".connection_conditions");
    refuseIf(step.getEnvironmentCount() > 0, field + ".environment");
    refuseIf(step.getPcs() == Pcs.PCS_SPECTRAL, field + ".pcs = PCS_SPECTRAL");
    refuseIf(
        step.getTransformType() != TransformType.TRANSFORM_TYPE_UNSPECIFIED,
        field + ".transform_type");
    refuseIf(step.getSkipHdrToSdr(), field + ".skip_hdr_to_sdr");
  }

  /** Refuses a reference unless it is an ID, a file or a name. */
  public static void check(ProfileRef profile, String field) {
    refuseUnknownFields(profile, field);
    refuseIf(profile.hasSpectral(), field + ".spectral");
    if (profile.getSourceCase() == ProfileRef.SourceCase.SOURCE_NOT_SET) {
      throw Failures.invalidField(field, "needs an id, data or a name");
    }
  }

  /** Refuses a colour unless it is given as numbers. */
  public static void check(Color color) {
    refuseUnknownFields(color, "colors");
    refuseIf(
        color.getOverprint() == Overprint.UNRECOGNIZED,
        "colors.overprint " + color.getOverprintValue());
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
        .withExtendedRange(link.getExtendedRange());
  }

  private static Step step(dev.tristim.v1.Step step, Function<ProfileRef, Profile> profiles) {
    Step plain = Step.of(profiles.apply(step.getProfile()));
    return step.getIntent() == dev.tristim.v1.Intent.INTENT_UNSPECIFIED
        ? plain
        : plain.withIntent(intent(step.getIntent()));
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

  private static Intent intent(dev.tristim.v1.Intent intent) {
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

  private static void refuseIf(boolean asked, String feature) {
    if (asked) {
      throw Failures.notSupported(feature);
    }
  }

  private static void requireKnown(Enum<?> value, String field) {
    if (value.name().equals("UNRECOGNIZED")) {
      throw unknownNumber(field);
    }
  }

  private static StatusRuntimeException unknownNumber(String field) {
    return Failures.invalidField(field, "holds an enum number that this server does not know");
  }
}
