package dev.tristim.server.internal.contract;

import dev.tristim.engine.Profile;
import dev.tristim.engine.ProfileDescription;
import dev.tristim.engine.Transform;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.Intent;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileTag;
import java.util.List;
import java.util.Set;

/** Turns what the engine says about profiles and links into messages. */
public final class FromEngine {
  private FromEngine() {}

  /** Returns what every reply says about its link; DescribeLink adds the rest. */
  public static LinkInfo linkInfo(Transform transform, List<String> profileIds) {
    return LinkInfo.newBuilder()
        .setInputChannels(transform.inputChannels())
        .setOutputChannels(transform.outputChannels())
        .setInputSpace(transform.inputSpace())
        .setOutputSpace(transform.outputSpace())
        .addAllProfileIds(profileIds)
        .addAllWarnings(transform.warnings())
        .build();
  }

  /** Describes a profile, whose name is empty if it was uploaded. */
  public static ProfileInfo profileInfo(Profile profile, String name) {
    ProfileDescription description = profile.describe();
    return ProfileInfo.newBuilder()
        .setId(profile.id())
        .setName(name)
        .setFormat(
            switch (description.format()) {
              case ICC -> FileFormat.FILE_FORMAT_ICC;
            })
        .setDescription(description.description())
        .setCopyright(description.copyright())
        .addAllWarnings(description.warnings())
        .setIccProfileId(description.iccProfileId())
        .setVersion(description.version())
        .setProfileClass(description.profileClass())
        .setDataSpace(description.dataSpace())
        .setConnectionSpace(description.connectionSpace())
        .addAllChannelNames(description.channelNames())
        .addAllForwardIntents(intents(description.forwardIntents()))
        .addAllReverseIntents(intents(description.reverseIntents()))
        .addAllTags(description.tags().stream().map(FromEngine::tag).toList())
        .build();
  }

  private static ProfileTag tag(ProfileDescription.Tag tag) {
    return ProfileTag.newBuilder()
        .setSignature(tag.signature())
        .setType(tag.type())
        .setSize(tag.size())
        .setSummary(tag.summary())
        .build();
  }

  private static List<Intent> intents(Set<dev.tristim.engine.Intent> intents) {
    return intents.stream().map(FromEngine::intent).sorted().toList();
  }

  private static Intent intent(dev.tristim.engine.Intent intent) {
    return switch (intent) {
      case PERCEPTUAL -> Intent.INTENT_PERCEPTUAL;
      case RELATIVE_COLORIMETRIC -> Intent.INTENT_RELATIVE_COLORIMETRIC;
      case SATURATION -> Intent.INTENT_SATURATION;
      case ABSOLUTE_COLORIMETRIC -> Intent.INTENT_ABSOLUTE_COLORIMETRIC;
    };
  }
}
