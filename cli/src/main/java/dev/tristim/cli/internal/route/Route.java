package dev.tristim.cli.internal.route;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.LinkOptions;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.client.Profiles;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import dev.tristim.v1.ProfileRef;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a link for one image or list of colours, found by following what its values mean.
 *
 * <p>A profile is gone into only when the colours are known. After a LUT or a device link they are
 * not, so the next profile says what the values are, and changes none.
 */
public final class Route {
  private final String subject;
  private final Terminal terminal;
  private final List<ProfileRef> refs = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private Space space;

  /** The profile that describes the values at the end of the steps so far. */
  private @Nullable DeviceProfile meaning;

  /** Whether those values are Lab or XYZ, and so need no profile. */
  private boolean colorimetric;

  /** The index of the last step, if it goes into a device, and of the one that leaves the last. */
  private int entered = -1;

  private int left;

  /**
   * Follows the steps from values of a space.
   *
   * @param source their profile; absent if the first step {@linkplain Step#takesValues takes
   *     values}
   * @param subject what to begin messages with
   */
  public Route(
      Space input,
      @Nullable DeviceProfile source,
      List<Step> steps,
      String subject,
      Terminal terminal) {
    this.subject = subject;
    this.terminal = terminal;
    space = input;
    meaning = source;
    names.add(source == null ? input + " values" : source.name());
    steps.forEach(this::add);
    if (refs.isEmpty() && meaning != null) {
      // A profile linked to itself changes nothing but for ink rules.
      refs.addAll(List.of(meaning.ref(), meaning.ref()));
    }
  }

  /** Returns the end of a message about the input's profile, where this step comes first. */
  public static String whyUnused(Step first) {
    return " is not used, since %s takes the values as they are stored; to convert them first, put"
            .formatted(first.name())
        + " --via PROFILE before it";
  }

  static boolean isColorimetric(Space space) {
    return space.equals(Space.LAB) || space.name().equals("XYZ");
  }

  /** Returns what the colours pass through, for people to read. */
  public List<String> names() {
    return names;
  }

  public Link.Builder link(LinkOptions options) {
    return options.link(refs.toArray(ProfileRef[]::new));
  }

  /** Returns whether the input was in the last profile from the start. */
  public boolean changesNothing() {
    return entered < 0 && refs.size() == 2 && meaning != null && meaning.ref().equals(refs.get(0));
  }

  /** Returns the profile that the link ends by going into, if it does. */
  public @Nullable DeviceProfile target() {
    return entered == refs.size() - 1 || changesNothing() ? meaning : null;
  }

  /** Returns a link to the Lab of the colours that arrive at the {@link #target}. */
  public Link.Builder toLab(LinkOptions options, Intent colorimetricIntent) {
    Link.Builder link = link(options).clearInkRules();
    link.getStepsBuilder(refs.size() - 1).setProfile(Profiles.named("lab"));
    for (int i = left; i < refs.size(); i++) {
      link.getStepsBuilder(i).setIntent(colorimetricIntent);
    }
    return link;
  }

  private void add(Step step) {
    switch (step) {
      case DeviceProfile profile when meaning == null && !colorimetric -> label(profile);
      case DeviceProfile profile when meaning != null && meaning.id().equals(profile.id()) -> {}
      case DeviceProfile profile -> {
        leaveDevice(profile);
        entered = refs.size();
        append(profile, profile.space());
        meaning = profile;
        colorimetric = false;
      }
      case Step.Abstract _ -> {
        leaveDevice(step);
        append(step, Space.LAB);
      }
      case Step.DeviceLink link -> {
        boolean fits = colorimetric ? isColorimetric(link.input()) : connects(link.input());
        require(fits, step, link.input());
        append(step, link.output());
        left = refs.size() - 1;
      }
      case Step.Lut _ -> {
        // Within a link, but not at its start, some LUTs also run on one channel.
        boolean grey = space.equals(Space.GRAY) && !refs.isEmpty();
        require(grey || connects(Space.RGB), step, Space.RGB);
        append(step, space);
      }
    }
  }

  private void append(Step step, Space output) {
    refs.add(step.ref());
    names.add(step.name());
    space = output;
    meaning = null;
    colorimetric = isColorimetric(output);
  }

  private void leaveDevice(Step next) {
    if (meaning != null) {
      left = refs.size();
      refs.add(meaning.ref());
    } else if (!colorimetric) {
      throw new CommandException(
          "%s%s needs colours, but %s gives bare %s values; name their profile with --via first"
              .formatted(subject, next.name(), names.getLast(), space));
    }
  }

  private void label(DeviceProfile profile) {
    if (!connects(profile.space())) {
      throw new CommandException(
          "%s%s gives %s values, but \"%s\" is for %s; name their profile with --via first"
              .formatted(subject, names.getLast(), space, profile.name(), profile.space()));
    }
    terminal.note(
        "%sthe values that %s gives are taken as \"%s\""
            .formatted(subject, names.getLast(), profile.name()));
    names.add("taken as " + profile.name());
    space = profile.space();
    meaning = profile;
  }

  private void require(boolean fits, Step step, Space wanted) {
    if (!fits) {
      throw new CommandException(
          "%s%s takes %s values, but gets %s; put a profile for them before it with --via"
              .formatted(subject, step.name(), wanted, space));
    }
  }

  /** "4CLR" and the like say only how many channels they have. */
  private boolean connects(Space other) {
    Space unnamed = Space.inks(space.channels());
    return space.equals(other)
        || (space.channels() == other.channels()
            && (space.equals(unnamed) || other.equals(unnamed))
            && !isColorimetric(space)
            && !isColorimetric(other));
  }
}
