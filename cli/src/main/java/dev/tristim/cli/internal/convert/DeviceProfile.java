package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.ProfileArgument;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.Profile;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import java.io.IOException;

/** A profile that the server has accepted as a description of an image's samples. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record DeviceProfile(ProfileRef ref, Space space, String description, byte[] bytes) {
  /** Resolves what was given for an option: a built-in's name, a file, or a server's name. */
  static DeviceProfile ofOption(TristimClient client, String option, String value) {
    try {
      ProfileRef ref = ProfileArgument.resolve(value);
      return ref.hasName() ? named(client, value) : of(client, ref.getData().toByteArray());
    } catch (IOException e) {
      throw new CommandException(option + " " + value + ": " + Failures.reason(e), e);
    } catch (CommandException e) {
      throw new CommandException(option + " " + value + ": " + e.getMessage(), e);
    }
  }

  static DeviceProfile of(TristimClient client, byte[] bytes) {
    ProfileRef ref = Profiles.bytes(bytes);
    return checked(ref, ProfileArgument.describe(client, ref), bytes);
  }

  static DeviceProfile named(TristimClient client, String name) {
    ProfileRef ref = Profiles.named(name);
    ProfileInfo info = ProfileArgument.describe(client, ref);
    // Another version of the server may mean other bytes by the same name.
    boolean known =
        Profile.builtInNames().contains(name) && Profile.builtIn(name).id().equals(info.getId());
    // Going on by the bytes ensures that the file embedded is the one that was converted to.
    return known
        ? checked(ref, info, Profile.builtIn(name).bytes())
        : of(client, client.profileFile(name));
  }

  private static DeviceProfile checked(ProfileRef ref, ProfileInfo info, byte[] bytes) {
    if (info.getFormat() != FileFormat.FILE_FORMAT_ICC) {
      throw new CommandException(
          "a LUT file does not describe an image's colours; use a device's profile");
    }
    String kind =
        switch (info.getProfileClass()) {
          case "input", "display", "output", "colorspace" -> null;
          case "link" -> "a device link";
          case "abstract" -> "an abstract profile";
          case "named" -> "a named-colour profile";
          default -> "a file of this kind";
        };
    if (kind != null) {
      throw new CommandException(
          kind + " does not describe an image's colours; use a device's profile");
    }
    return new DeviceProfile(
        ref,
        new Space(info.getDataSpace(), info.getChannelNamesCount()),
        info.getDescription(),
        bytes);
  }
}
