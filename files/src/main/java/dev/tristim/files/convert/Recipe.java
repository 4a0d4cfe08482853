package dev.tristim.files.convert;

import dev.tristim.engine.ColorSpace;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.image.Depth;
import dev.tristim.job.JobException;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.ProfileFinder;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.RouteStep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The options with their profiles read and checked, once for all images.
 *
 * @param steps those of --via, and then the press of a proof or else the destination
 * @param display the destination of a proof
 */
record Recipe(
    ConvertOptions options,
    @Nullable DeviceProfile from,
    Map<ColorSpace, DeviceProfile> assumed,
    List<RouteStep> steps,
    @Nullable DeviceProfile display) {
  static Recipe resolve(ProfileFinder profiles, ConvertOptions options) {
    List<RouteStep> steps = new ArrayList<>();
    for (String via : options.via()) {
      steps.add(RouteStep.ofOption(profiles, "--via", via).passable("--via"));
    }
    DeviceProfile display = null;
    if (options.proof() != null) {
      steps.add(DeviceProfile.ofOption(profiles, "--proof", options.proof()).passable("--proof"));
      display = DeviceProfile.ofOption(profiles, "--to", options.to());
    } else {
      RouteStep to = RouteStep.ofOption(profiles, "--to", options.to());
      if (!(to instanceof DeviceProfile || to instanceof RouteStep.DeviceLink)) {
        throw DeviceProfile.refusal("--to", to);
      }
      steps.add(to);
    }
    Map<ColorSpace, DeviceProfile> assumed = new HashMap<>();
    options
        .assumed()
        .forEach((space, name) -> assumed.put(space, assumption(profiles, space, name)));
    DeviceProfile from =
        options.from() == null ? null : DeviceProfile.ofOption(profiles, "--from", options.from());
    return new Recipe(options, from, assumed, steps, display);
  }

  /** Returns a recipe for a picture of the same input, on a screen. */
  Recipe showing(LinkOptions link, List<RouteStep> shown, @Nullable DeviceProfile screen) {
    Background background = Objects.requireNonNullElse(options.flatten(), Background.PAPER);
    ConvertOptions opaque =
        new ConvertOptions(
            options.from(),
            options.assumed(),
            options.via(),
            options.proof(),
            options.paper(),
            options.to(),
            Depth.EIGHT,
            Encoding.USUAL,
            background,
            true,
            true,
            link,
            PdfOptions.DEFAULT);
    return new Recipe(opaque, from, assumed, shown, screen);
  }

  /** Returns the flag that gives the fallback for a space, if there is one. */
  static Optional<String> assumeFlag(ColorSpace space) {
    return Set.of(ColorSpace.CMYK, ColorSpace.RGB, ColorSpace.GRAY).contains(space)
        ? Optional.of("--assume-" + space.name().toLowerCase(Locale.ROOT))
        : Optional.empty();
  }

  /** Returns the profile of the output, which a device link does not give. */
  @Nullable DeviceProfile destination() {
    return display == null && steps.getLast() instanceof DeviceProfile last ? last : display;
  }

  /** Returns the space of the output. */
  ColorSpace outputSpace() {
    return display != null ? display.space() : lastSpace();
  }

  /** Returns the space that the steps end in, which in a proof is that of the press. */
  ColorSpace lastSpace() {
    return steps.getLast() instanceof RouteStep.DeviceLink link
        ? link.output()
        : ((DeviceProfile) steps.getLast()).space();
  }

  private static DeviceProfile assumption(ProfileFinder profiles, ColorSpace space, String name) {
    String flag = assumeFlag(space).orElseThrow();
    DeviceProfile profile = DeviceProfile.ofOption(profiles, flag, name);
    if (!profile.space().equals(space)) {
      throw new JobException(
          flag + " " + name + ": the profile is for " + profile.space() + ", not " + space);
    }
    return profile;
  }
}
