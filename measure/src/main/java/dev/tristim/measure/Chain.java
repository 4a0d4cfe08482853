package dev.tristim.measure;

import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Step;
import dev.tristim.job.JobCode;
import dev.tristim.job.JobException;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.ProfileFinder;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.Route;
import dev.tristim.job.route.RouteStep;
import dev.tristim.measure.sheet.Conditions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps that the options name, which mean what they mean for an image. */
final class Chain {
  private final LinkOptions link;
  private final Consumer<Notice> notices;
  private final @Nullable End from;
  private final End to;

  /** All but a source profile. */
  private final List<RouteStep> steps = new ArrayList<>();

  Chain(ProfileFinder profiles, ColorOptions options, Consumer<Notice> notices) {
    this.link = options.link();
    this.notices = notices;
    End given = options.from() == null ? null : End.resolve(profiles, "--from", options.from());
    if (given != null && !(given.step() instanceof DeviceProfile)) {
      steps.add(given.step());
      given = given.step().takesValues() ? null : End.builtIn("lab");
    }
    options
        .via()
        .forEach(via -> steps.add(RouteStep.ofOption(profiles, "--via", via).passable("--via")));
    to = End.resolve(profiles, "--to", options.to());
    steps.add(to.step());
    RouteStep first = steps.getFirst();
    if (first.takesValues() && given != null) {
      if (given.hasNames()) {
        throw new JobException(
            first.name() + " takes values, not names; put a profile for them before it with --via");
      }
      notices.accept(JobCode.FROM_UNUSED.of("--from" + Route.whyUnused(first)));
    }
    from = first.takesValues() && given == null ? new End(first, null) : given;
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

  /**
   * Returns the links from a source, and notes how they take the values of LUTs and device links.
   */
  List<Link> links(End source) {
    DeviceProfile profile =
        !steps.getFirst().takesValues() && source.step() instanceof DeviceProfile own ? own : null;
    return new Route(source.step().space(), profile, steps, "", notices).links(link);
  }

  /** Returns the profiles from a source up to the last step, without it. */
  List<Profile> before(End source) {
    Stream<RouteStep> first =
        steps.getFirst().takesValues() ? Stream.empty() : Stream.of(source.step());
    return Stream.concat(first, steps.stream().limit(steps.size() - 1))
        .map(RouteStep::profile)
        .toList();
  }

  /** Returns the links with these conditions on any built-in Lab or XYZ at the two ends. */
  List<Link> under(List<Link> plain, End source, Conditions input, Conditions output) {
    List<Link> links = new ArrayList<>(plain);
    if (source.isColorimetry() && !steps.getFirst().takesValues()) {
      links.set(0, lit(links.getFirst(), 0, input));
    }
    if (to.isColorimetry()) {
      links.set(links.size() - 1, lit(links.getLast(), links.getLast().steps().size() - 1, output));
    }
    return links;
  }

  private static Link lit(Link link, int index, Conditions conditions) {
    List<Step> steps = new ArrayList<>(link.steps());
    steps.set(index, conditions.light(steps.get(index)));
    return new LinkOptions(link.intent(), link.blackPointCompensation(), link.inkRules())
        .linkOf(steps);
  }
}
