package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.route.DeviceProfile;
import dev.tristim.cli.internal.route.Step;
import dev.tristim.client.TristimClient;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A request with its profiles read and checked, once for all images.
 *
 * @param steps those of --via, and then the press of a proof or else the destination
 * @param display the destination of a proof
 */
record Recipe(
    Request request,
    @Nullable DeviceProfile from,
    Map<Space, DeviceProfile> assumed,
    List<Step> steps,
    @Nullable DeviceProfile display) {
  static Recipe resolve(TristimClient client, Request request) {
    List<Step> steps = new ArrayList<>();
    for (String via : request.via()) {
      steps.add(Step.ofOption(client, "--via", via).passable("--via"));
    }
    DeviceProfile display = null;
    if (request.proof() != null) {
      steps.add(DeviceProfile.ofOption(client, "--proof", request.proof()).passable("--proof"));
      display = DeviceProfile.ofOption(client, "--to", request.to());
    } else {
      Step to = Step.ofOption(client, "--to", request.to());
      if (!(to instanceof DeviceProfile || to instanceof Step.DeviceLink)) {
        throw DeviceProfile.refusal("--to", to);
      }
      steps.add(to);
    }
    Map<Space, DeviceProfile> assumed = new HashMap<>();
    request.assumed().forEach((space, name) -> assumed.put(space, assumption(client, space, name)));
    DeviceProfile from =
        request.from() == null ? null : DeviceProfile.ofOption(client, "--from", request.from());
    return new Recipe(request, from, assumed, steps, display);
  }

  /** Returns the flag that gives the fallback for a space, if there is one. */
  static Optional<String> assumeFlag(Space space) {
    return Set.of(Space.CMYK, Space.RGB, Space.GRAY).contains(space)
        ? Optional.of("--assume-" + space.name().toLowerCase(Locale.ROOT))
        : Optional.empty();
  }

  /** Returns the profile of the output, which a device link does not give. */
  @Nullable DeviceProfile destination() {
    return display == null && steps.getLast() instanceof DeviceProfile last ? last : display;
  }

  /** Returns the space of the output. */
  Space outputSpace() {
    return display != null ? display.space() : lastSpace();
  }

  /** Returns the space that the steps end in, which in a proof is that of the press. */
  Space lastSpace() {
    return steps.getLast() instanceof Step.DeviceLink link
        ? link.output()
        : ((DeviceProfile) steps.getLast()).space();
  }

  private static DeviceProfile assumption(TristimClient client, Space space, String name) {
    String flag = assumeFlag(space).orElseThrow();
    DeviceProfile profile = DeviceProfile.ofOption(client, flag, name);
    if (!profile.space().equals(space)) {
      throw new CommandException(
          flag + " " + name + ": the profile is for " + profile.space() + ", not " + space);
    }
    return profile;
  }
}
