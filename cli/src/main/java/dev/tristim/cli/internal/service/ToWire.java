package dev.tristim.cli.internal.service;

import dev.tristim.client.Profiles;
import dev.tristim.engine.Profile;
import dev.tristim.press.match.MatchOptions;
import dev.tristim.press.match.MatchRequest;
import dev.tristim.v1.Alpha;
import dev.tristim.v1.Color;
import dev.tristim.v1.InkRules;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import dev.tristim.v1.MatchColorsRequest;
import dev.tristim.v1.Observer;
import dev.tristim.v1.Pcs;
import dev.tristim.v1.PixelFormat;
import dev.tristim.v1.Precision;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.SampleType;
import dev.tristim.v1.SpectralSpace;
import dev.tristim.v1.SpectrumKind;
import dev.tristim.v1.Step;
import dev.tristim.v1.TransformType;
import java.util.Map;
import java.util.WeakHashMap;

/** Puts the links and formats of jobs into the contract's messages. */
final class ToWire {
  /** One reference for each file, so that the client copies and hashes it once. */
  private final Map<Profile, ProfileRef> references = new WeakHashMap<>();

  Link link(dev.tristim.engine.Link link) {
    dev.tristim.engine.InkRules rules = link.inkRules();
    return Link.newBuilder()
        .addAllSteps(link.steps().stream().map(this::step).toList())
        .setIntent(Intent.valueOf("INTENT_" + link.intent()))
        .setBlackPointCompensation(link.blackPointCompensation())
        .setPrecision(Precision.valueOf("PRECISION_" + link.precision()))
        .setInkRules(
            InkRules.newBuilder()
                .setKeepPureBlack(rules.keepPureBlack())
                .setKeepPureInks(rules.keepPureInks())
                .setKeepBlackPlane(rules.keepBlackPlane())
                .setKeepSolids(rules.keepSolids())
                .setGrayToBlack(rules.grayToBlack())
                .setBlackToK(rules.blackToK())
                .setBlackTolerance((float) rules.blackTolerance())
                .setSaveInk((float) rules.saveInk())
                .setTotalInkLimit((float) rules.totalInkLimit()))
        .setMatchLuminance(link.matchLuminance())
        .setExtendedRange(link.extendedRange())
        .setMeasureGamut(link.measureGamut())
        .build();
  }

  private Step step(dev.tristim.engine.Step step) {
    Step.Builder sent =
        Step.newBuilder()
            .setProfile(reference(step.profile()))
            .putAllEnvironment(step.environment())
            .setSkipHdrToSdr(step.skipHdrToSdr())
            .setUseEmbeddedProfile(step.useEmbeddedProfile());
    step.intent().ifPresent(intent -> sent.setIntent(Intent.valueOf("INTENT_" + intent)));
    step.connectionConditions().map(this::reference).ifPresent(sent::setConnectionConditions);
    if (step.pcs() != dev.tristim.engine.Pcs.AUTOMATIC) {
      sent.setPcs(Pcs.valueOf("PCS_" + step.pcs()));
    }
    if (step.transformType() != dev.tristim.engine.TransformType.DEFAULT) {
      sent.setTransformType(TransformType.valueOf("TRANSFORM_TYPE_" + step.transformType()));
    }
    return sent.build();
  }

  /** Returns the request without its colours. */
  MatchColorsRequest match(MatchRequest request) {
    MatchOptions options = request.options();
    MatchColorsRequest.Builder sent =
        MatchColorsRequest.newBuilder()
            .setFrom(reference(request.steps().getFirst()))
            .addAllVia(request.steps().stream().skip(1).map(this::reference).toList())
            .setTo(reference(request.press()))
            .setInkLimit((float) options.inkLimit())
            .setKeepHue(options.keepHue())
            .setTolerance((float) options.tolerance())
            .setIlluminant(request.conditions().illuminant())
            .setSecondIlluminant(options.secondIlluminant());
    if (options.intent() != null) {
      sent.setIntent(Intent.valueOf("INTENT_" + options.intent()));
    }
    if (request.conditions().observer() != 0) {
      sent.setObserver(
          request.conditions().observer() == 10
              ? Observer.OBSERVER_CIE_1964
              : Observer.OBSERVER_CIE_1931);
    }
    return sent.build();
  }

  /** Even a built-in goes by its bytes: another version of the server may have other ones. */
  private ProfileRef reference(Profile profile) {
    return profile
        .spectralSpace()
        .map(ToWire::spectra)
        .orElseGet(() -> references.computeIfAbsent(profile, _ -> Profiles.bytes(profile.bytes())));
  }

  private static ProfileRef spectra(dev.tristim.engine.SpectralSpace space) {
    return Profiles.spectral(
        SpectralSpace.newBuilder()
            .setKind(SpectrumKind.valueOf("SPECTRUM_KIND_" + space.kind()))
            .setStartNm(space.startNm())
            .setEndNm(space.endNm())
            .setBands(space.bands())
            .setIlluminant(space.illuminant())
            .setObserver(Observer.valueOf("OBSERVER_" + space.observer()))
            .build());
  }

  static PixelFormat format(dev.tristim.engine.PixelFormat format) {
    return PixelFormat.newBuilder()
        .setSampleType(SampleType.valueOf("SAMPLE_TYPE_" + format.sampleType()))
        .setBigEndian(format.bigEndian())
        .setPlanar(format.planar())
        .setAlpha(
            switch (format.alpha()) {
              case NONE -> Alpha.ALPHA_UNSPECIFIED;
              case STRAIGHT -> Alpha.ALPHA_STRAIGHT;
              case PREMULTIPLIED -> Alpha.ALPHA_PREMULTIPLIED;
            })
        .setAlphaFirst(format.alphaFirst())
        .setReversed(format.reversed())
        .setInverted(format.inverted())
        .setExtraChannels(format.extraChannels())
        .setSignificantBits(format.significantBits())
        .build();
  }

  static Color color(dev.tristim.job.Color color) {
    Color.Builder sent = Color.newBuilder().setName(color.name());
    for (float value : color.values()) {
      sent.addValues(value);
    }
    return (color.tint() == 1 ? sent : sent.setTint(color.tint())).build();
  }
}
