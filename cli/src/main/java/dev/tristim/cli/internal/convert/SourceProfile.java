package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.Tagging;
import dev.tristim.client.TristimClient;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Decides which profile describes the input's pixels, and tells the user of any assumption. */
record SourceProfile(TristimClient client, Terminal terminal, Path file, ImageHeader image) {
  DeviceProfile choose(@Nullable String from) {
    if (from != null) {
      DeviceProfile given = DeviceProfile.ofOption(client, "--from", from);
      if (!given.space().equals(space())) {
        throw new CommandException(
            "--from "
                + from
                + ": the profile is for "
                + given.space()
                + ", but the pixels of "
                + file
                + " are "
                + space());
      }
      return given;
    }
    return switch (image.tagging()) {
      case Tagging.Embedded embedded -> embedded(embedded);
      case Tagging.Named(String builtIn, String means) -> {
        terminal.note(file + ": no embedded profile; taken as " + builtIn + ", going by " + means);
        yield DeviceProfile.named(client, builtIn);
      }
      case Tagging.Untagged _ -> {
        String name = usualProfile();
        terminal.note(file + ": no embedded profile; taken as " + describe(name));
        yield DeviceProfile.named(client, name);
      }
      case Tagging.Doubtful(String reason) -> {
        String name = usualProfile();
        terminal.warning(
            file
                + ": "
                + reason
                + "; taken as "
                + describe(name)
                + ", so colours may be wrong without --from");
        yield DeviceProfile.named(client, name);
      }
      case Tagging.Unusable(String reason) -> throw needsFrom(reason);
    };
  }

  private DeviceProfile embedded(Tagging.Embedded embedded) {
    DeviceProfile profile;
    try {
      profile = DeviceProfile.of(client, embedded.profile());
    } catch (CommandException e) {
      throw needsFrom("its embedded profile cannot be used (" + e.getMessage() + ")");
    }
    if (!profile.space().equals(space())) {
      throw needsFrom(
          "its pixels are "
              + space()
              + ", but its embedded profile \""
              + profile.description()
              + "\" is for "
              + profile.space());
    }
    embedded.warnings().forEach(warning -> terminal.warning(file + ": " + warning));
    return profile;
  }

  /** There is none for inks: presses differ too much for a guess to be safe. */
  private String usualProfile() {
    if (space().isInk()) {
      throw needsFrom("its pixels are " + space() + ", and it has no embedded profile");
    }
    return space().equals(Space.RGB) ? "srgb" : space().equals(Space.GRAY) ? "gray" : "lab";
  }

  private static String describe(String usualProfile) {
    return switch (usualProfile) {
      case "srgb" -> "sRGB";
      case "gray" -> "sRGB grey";
      default -> "D50 Lab";
    };
  }

  private Space space() {
    return image.layout().space();
  }

  private CommandException needsFrom(String reason) {
    return new CommandException(file + ": " + reason + "; name the right profile with --from");
  }
}
