package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.Tagging;
import dev.tristim.cli.internal.route.DeviceProfile;
import dev.tristim.cli.internal.route.Route;
import dev.tristim.cli.internal.route.Step;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Link;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Decides which profile describes the input's pixels, and tells the user of any assumption. */
record SourceProfile(
    TristimClient client, Recipe recipe, Terminal terminal, Path file, ImageHeader image) {
  /** Returns the profile, or nothing if the first step takes the values as they stand. */
  @Nullable DeviceProfile find() {
    Step first = recipe.steps().getFirst();
    if (first.takesValues()) {
      ignoreFor(first);
      return null;
    }
    return choose();
  }

  private DeviceProfile choose() {
    DeviceProfile given = recipe.from();
    if (given != null) {
      if (!given.space().equals(space())) {
        throw new CommandException(
            "--from %s: the profile is for %s, but the pixels of %s are %s"
                .formatted(recipe.request().from(), given.space(), file, space()));
      }
      return given;
    }
    return switch (image.tagging()) {
      case Tagging.Embedded embedded -> embedded(embedded);
      case Tagging.Named(String builtIn, String means) -> {
        terminal.note(file + ": taken as " + builtIn + ", going by " + means);
        yield DeviceProfile.named(client, builtIn);
      }
      case Tagging.Untagged _ -> {
        DeviceProfile usual = usualProfile();
        terminal.note(file + ": no embedded profile; taken as " + describe(usual));
        yield usual;
      }
      case Tagging.Doubtful(String reason) -> {
        if (space().isInk() && !recipe.assumed().containsKey(space())) {
          throw needsProfile(reason);
        }
        DeviceProfile usual = usualProfile();
        terminal.warning(
            "%s: %s; taken as %s, so colours may be wrong without --from"
                .formatted(file, reason, describe(usual)));
        yield usual;
      }
      case Tagging.Unusable(String reason) -> fallBack(reason);
    };
  }

  /** Says that a LUT or a device link comes first, and so leaves no use for a profile. */
  private void ignoreFor(Step first) {
    String reason = Route.whyUnused(first);
    if (recipe.from() != null) {
      terminal.warning(file + ": --from" + reason);
    } else if (!(image.tagging() instanceof Tagging.Untagged)) {
      terminal.note(file + ": its profile" + reason);
    }
  }

  /** After a link has failed, throws a better error if the embedded profile was the cause. */
  void blameIfBroken() {
    if (recipe.from() == null
        && !recipe.assumed().containsKey(space())
        && !recipe.steps().getFirst().takesValues()
        && image.tagging() instanceof Tagging.Embedded embedded) {
      try {
        tryOut(DeviceProfile.embedded(client, embedded.profile()));
      } catch (CommandException e) {
        throw needsProfile(unusable(e));
      }
    }
  }

  private static String unusable(CommandException cause) {
    return "its embedded profile cannot be used (" + cause.getMessage() + ")";
  }

  private DeviceProfile embedded(Tagging.Embedded embedded) {
    DeviceProfile profile;
    try {
      profile = DeviceProfile.embedded(client, embedded.profile());
      if (recipe.assumed().containsKey(space())) {
        tryOut(profile);
      }
    } catch (CommandException e) {
      return fallBack(unusable(e));
    }
    if (!profile.space().equals(space())) {
      return fallBack(
          "its pixels are %s, but its embedded profile \"%s\" is for %s"
              .formatted(space(), profile.name(), profile.space()));
    }
    embedded.warnings().forEach(warning -> terminal.warning(file + ": " + warning));
    return profile;
  }

  /** A broken table shows only when a link needs it. */
  private void tryOut(DeviceProfile profile) {
    Link link =
        recipe
            .request()
            .options()
            .link(profile.ref(), Profiles.named("lab"))
            .clearInkRules()
            .build();
    Streams.open(client, link, Layout.opaque(profile.space(), 8), Layout.opaque(Space.LAB, 8))
        .close();
  }

  /** The file meant something, so only the user's own fallback may stand in for it. */
  private DeviceProfile fallBack(String reason) {
    DeviceProfile assumed = recipe.assumed().get(space());
    if (assumed == null) {
      throw needsProfile(reason);
    }
    terminal.warning(file + ": " + reason + "; taken as " + describe(assumed));
    return assumed;
  }

  /** There is no default for inks: presses differ too much for a guess to be safe. */
  private DeviceProfile usualProfile() {
    DeviceProfile assumed = recipe.assumed().get(space());
    if (assumed != null) {
      return assumed;
    } else if (space().isInk()) {
      throw needsProfile("its pixels are " + space() + ", and it has no embedded profile");
    }
    return DeviceProfile.named(
        client, space().equals(Space.RGB) ? "srgb" : space().equals(Space.GRAY) ? "gray" : "lab");
  }

  private String describe(DeviceProfile profile) {
    if (recipe.assumed().containsKey(space())) {
      return "\"" + profile.name() + "\", going by " + Recipe.assumeFlag(space()).orElseThrow();
    }
    return space().equals(Space.RGB)
        ? "sRGB"
        : space().equals(Space.GRAY) ? "sRGB grey" : "D50 Lab";
  }

  private Space space() {
    return image.layout().space();
  }

  private CommandException needsProfile(String reason) {
    String flags = Recipe.assumeFlag(space()).map(flag -> flag + " or ").orElse("") + "--from";
    return new CommandException(file + ": " + reason + "; name the right profile with " + flags);
  }
}
