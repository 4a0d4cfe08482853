package dev.tristim.cli.internal.colors;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.LinkOptions;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.colors.sheet.Conditions;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.route.DeviceProfile;
import dev.tristim.cli.internal.route.Route;
import dev.tristim.cli.internal.route.Step;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Link;
import dev.tristim.v1.ProfileInfo;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps that a request names, which mean what they mean for an image. */
final class Chain {
  private final LinkOptions options;
  private final Terminal terminal;
  private final @Nullable End from;
  private final End to;

  /** All but a source profile. */
  private final List<Step> steps = new ArrayList<>();

  Chain(TristimClient client, Request request, LinkOptions options, Terminal terminal) {
    this.options = options;
    this.terminal = terminal;
    End given = request.from() == null ? null : End.resolve(client, "--from", request.from());
    if (given != null && !(given.step() instanceof DeviceProfile)) {
      steps.add(given.step());
      given = given.step().takesValues() ? null : End.resolve(client, "--from", "lab");
    }
    request.via().forEach(via -> steps.add(Step.ofOption(client, "--via", via).passable("--via")));
    to = End.resolve(client, "--to", request.to());
    steps.add(to.step());
    Step first = steps.getFirst();
    if (first.takesValues() && given != null) {
      if (given.hasNames()) {
        throw new CommandException(
            first.name() + " takes values, not names; put a profile for them before it with --via");
      }
      terminal.warning("--from" + Route.whyUnused(first));
    }
    from =
        first.takesValues() && given == null
            ? new End(first, ProfileInfo.getDefaultInstance())
            : given;
  }

  /** Returns what says what the values are, or null if only their file can. */
  @Nullable End from() {
    return from;
  }

  End to() {
    return to;
  }

  /** Returns whether anything stands between the ends. */
  boolean isDirect() {
    return steps.size() == 1 && to.step() instanceof DeviceProfile;
  }

  /** Returns the link from a source, and notes how it takes the values of LUTs and device links. */
  Link link(End source) {
    Space input =
        switch (source.step()) {
          case DeviceProfile profile -> profile.space();
          case Step.DeviceLink link -> link.input();
          default -> Space.RGB;
        };
    DeviceProfile profile =
        !steps.getFirst().takesValues() && source.step() instanceof DeviceProfile own ? own : null;
    return new Route(input, profile, steps, "", terminal).link(options).build();
  }

  /** Returns the link with these conditions on any built-in Lab or XYZ at its ends. */
  Link under(Link link, End source, Conditions input, Conditions output) {
    Link.Builder lit = link.toBuilder();
    if (source.isColorimetry() && !steps.getFirst().takesValues()) {
      setConditions(lit, 0, input);
    }
    if (to.isColorimetry()) {
      setConditions(lit, link.getStepsCount() - 1, output);
    }
    return lit.build();
  }

  private static void setConditions(Link.Builder link, int step, Conditions conditions) {
    if (!conditions.equals(Conditions.STANDARD)) {
      link.getStepsBuilder(step)
          .setConnectionConditions(Profiles.spectral(End.lit(conditions).build()));
    }
  }
}
