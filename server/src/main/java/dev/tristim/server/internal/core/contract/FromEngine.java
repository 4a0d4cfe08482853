package dev.tristim.server.internal.core.contract;

import com.google.protobuf.ByteString;
import dev.tristim.engine.Link;
import dev.tristim.engine.LinkExport;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.engine.ProfileDescription;
import dev.tristim.engine.Transform;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.Intent;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.ProfileField;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileTag;
import dev.tristim.v1.Severity;
import dev.tristim.v1.SpectralRange;
import dev.tristim.v1.TransformType;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Turns what the engine says about profiles and links into messages. */
public final class FromEngine {
  private FromEngine() {}

  /** Returns what every reply says about its link; DescribeLink adds the rest. */
  public static LinkInfo linkInfo(Transform transform, List<String> profileIds) {
    LinkInfo.Builder info = with(LinkInfo.getDefaultInstance(), transform.notices()).toBuilder();
    transform
        .inkRuleCost()
        .ifPresent(
            cost ->
                info.getInkRuleCostBuilder()
                    .setMean((float) cost.mean())
                    .setLargest((float) cost.largest()));
    return info.setInputChannels(transform.inputChannels())
        .setOutputChannels(transform.outputChannels())
        .setInputSpace(transform.inputSpace())
        .setOutputSpace(transform.outputSpace())
        .addAllProfileIds(profileIds)
        .setInputBytesPerPixel(transform.inputBytesPerPixel())
        .setOutputBytesPerPixel(transform.outputBytesPerPixel())
        .build();
  }

  /** Returns what ExportLink says about its file. */
  public static LinkInfo linkInfo(LinkExport export, Link link) {
    return with(LinkInfo.getDefaultInstance(), export.notices()).toBuilder()
        .setInputChannels(export.inputChannels())
        .setOutputChannels(export.outputChannels())
        .setInputSpace(export.inputSpace())
        .setOutputSpace(export.outputSpace())
        .addAllProfileIds(link.steps().stream().map(step -> step.profile().id()).toList())
        .setMeasuredError((float) export.measuredError())
        .build();
  }

  /** Returns a link's description with further notices, and with their texts as warnings. */
  public static LinkInfo with(LinkInfo link, Collection<Notice> notices) {
    LinkInfo.Builder info = link.toBuilder();
    notices.forEach(notice -> info.addWarnings(notice.text()).addNotices(notice(notice)));
    return info.build();
  }

  /** Describes a profile, whose name is empty if it was uploaded. */
  public static ProfileInfo profileInfo(Profile profile, String name) {
    ProfileDescription description = profile.describe();
    ProfileInfo.Builder info = ProfileInfo.newBuilder();
    description.spectralRange().map(FromEngine::range).ifPresent(info::setSpectralRange);
    description.bispectralRange().map(FromEngine::range).ifPresent(info::setBispectralRange);
    return info.setId(profile.id())
        .setName(name)
        .setFormat(
            switch (description.format()) {
              case ICC -> FileFormat.FILE_FORMAT_ICC;
              case CLF -> FileFormat.FILE_FORMAT_CLF;
              case CUBE -> FileFormat.FILE_FORMAT_CUBE;
            })
        .setDescription(description.description())
        .setCopyright(description.copyright())
        .addAllWarnings(description.warnings())
        .addAllNotices(description.notices().stream().map(FromEngine::notice).toList())
        .setIccProfileId(description.iccProfileId())
        .setVersion(description.version())
        .setProfileClass(description.profileClass())
        .setDataSpace(description.dataSpace())
        .setConnectionSpace(description.connectionSpace())
        .addAllChannelNames(description.channelNames())
        .addAllForwardIntents(intents(description.forwardIntents()))
        .addAllReverseIntents(intents(description.reverseIntents()))
        .setSpectralSpace(description.spectralSpace())
        .addAllMultiplexChannelNames(description.multiplexChannelNames())
        .addAllColorNames(description.colorNames())
        .setSubClass(description.subClass())
        .setFlags(description.flags())
        .addAllTransformTypes(
            description.transformTypes().stream().map(FromEngine::transformType).sorted().toList())
        .setEmbedsV5(description.embedsV5())
        .addAllHeader(description.header().stream().map(FromEngine::field).toList())
        .addAllOmissions(description.omissions())
        .addAllTags(description.tags().stream().map(FromEngine::tag).toList())
        .build();
  }

  public static dev.tristim.v1.Notice notice(Notice notice) {
    return dev.tristim.v1.Notice.newBuilder()
        .setCode(notice.code())
        .setSeverity(
            switch (notice.severity()) {
              case NOTE -> Severity.SEVERITY_NOTE;
              case WARNING -> Severity.SEVERITY_WARNING;
              case COLOR_WARNING -> Severity.SEVERITY_COLOR_WARNING;
            })
        .setText(notice.text())
        .build();
  }

  private static ProfileTag tag(ProfileDescription.Tag tag) {
    return ProfileTag.newBuilder()
        .setSignature(tag.signature())
        .setType(tag.type())
        .setSize(tag.size())
        .setSummary(tag.summary())
        .setName(tag.name())
        .addAllFields(tag.fields().stream().map(FromEngine::field).toList())
        .addAllChildren(tag.children().stream().map(FromEngine::tag).toList())
        .setTruncated(tag.truncated())
        .build();
  }

  private static ProfileField field(ProfileDescription.Field field) {
    return ProfileField.newBuilder()
        .setName(field.name())
        .setText(field.text())
        .addAllNumbers(field.numbers())
        .setData(ByteString.copyFrom(field.data()))
        .build();
  }

  private static SpectralRange range(ProfileDescription.Wavelengths range) {
    return SpectralRange.newBuilder()
        .setStartNm((float) range.startNm())
        .setEndNm((float) range.endNm())
        .setBands(range.bands())
        .build();
  }

  private static TransformType transformType(dev.tristim.engine.TransformType type) {
    return switch (type) {
      case DEFAULT -> TransformType.TRANSFORM_TYPE_UNSPECIFIED;
      case MULTIPLEX -> TransformType.TRANSFORM_TYPE_MULTIPLEX;
      case BRDF_DIRECT -> TransformType.TRANSFORM_TYPE_BRDF_DIRECT;
      case BRDF_PARAMETERS -> TransformType.TRANSFORM_TYPE_BRDF_PARAMETERS;
      case DIRECTIONAL -> TransformType.TRANSFORM_TYPE_DIRECTIONAL;
    };
  }

  private static List<Intent> intents(Set<dev.tristim.engine.Intent> intents) {
    return intents.stream().map(FromEngine::intent).sorted().toList();
  }

  public static Intent intent(dev.tristim.engine.Intent intent) {
    return switch (intent) {
      case PERCEPTUAL -> Intent.INTENT_PERCEPTUAL;
      case RELATIVE_COLORIMETRIC -> Intent.INTENT_RELATIVE_COLORIMETRIC;
      case SATURATION -> Intent.INTENT_SATURATION;
      case ABSOLUTE_COLORIMETRIC -> Intent.INTENT_ABSOLUTE_COLORIMETRIC;
    };
  }
}
