package dev.tristim.cli.internal.route;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.ProfileArgument;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.Profile;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import java.util.List;
import java.util.Set;

/** A profile that the server has accepted as a description of a device's values. */
public record DeviceProfile(
    ProfileRef ref, String id, Space space, String name, List<String> channelNames)
    implements Step {
  /** Resolves an option that takes nothing but a device's profile. */
  public static DeviceProfile ofOption(TristimClient client, String option, String value) {
    Step step = Step.ofOption(client, option, value);
    if (step instanceof DeviceProfile profile) {
      return profile;
    }
    throw refusal(option, step);
  }

  /** Returns the error for a step that was given where only a device's profile will do. */
  public static CommandException refusal(String option, Step step) {
    String kind =
        step instanceof Lut
            ? "a LUT file"
            : step instanceof DeviceLink ? "a device link" : "an abstract profile";
    return new CommandException(
        "%s %s: %s does not describe an image's colours; give it with --via"
            .formatted(option, step.name(), kind));
  }

  public static DeviceProfile embedded(TristimClient client, byte[] bytes) {
    ProfileRef ref = Profiles.bytes(bytes);
    return of(client, ref, ProfileArgument.describe(client, ref), "an unnamed profile");
  }

  public static DeviceProfile named(TristimClient client, String name) {
    ProfileRef ref = Profiles.named(name);
    return of(client, ref, ProfileArgument.describe(client, ref), name);
  }

  /** Takes the given name if the profile has none of its own. */
  static DeviceProfile of(TristimClient client, ProfileRef ref, ProfileInfo info, String name) {
    if (info.getFormat() != FileFormat.FILE_FORMAT_ICC
        || !Set.of("input", "display", "output", "colorspace").contains(info.getProfileClass())) {
      String kind =
          info.getProfileClass().equals("named") ? "a named-colour profile" : "a file of this kind";
      throw new CommandException(kind + " cannot stand here; use a device's profile");
    }
    // Another version of the server may mean other bytes by the same name.
    boolean builtIn =
        Profile.builtInNames().contains(ref.getName())
            && Profile.builtIn(ref.getName()).id().equals(info.getId());
    if (ref.hasName() && !builtIn) {
      // Going on by the bytes ensures that the file embedded is the one that was converted to.
      ProfileRef fetched = Profiles.bytes(client.profileFile(ref.getName()));
      return of(client, fetched, ProfileArgument.describe(client, fetched), name);
    }
    return unchecked(ref, info, name);
  }

  static DeviceProfile unchecked(ProfileRef ref, ProfileInfo info, String name) {
    return new DeviceProfile(
        ref,
        info.getId(),
        new Space(info.getDataSpace(), info.getChannelNamesCount()),
        info.getDescription().isBlank() ? name : info.getDescription(),
        info.getChannelNamesList());
  }

  /** Returns the file to embed, for a profile that was not made {@link #unchecked}. */
  public byte[] bytes() {
    return ref.hasName() ? Profile.builtIn(ref.getName()).bytes() : ref.getData().toByteArray();
  }
}
