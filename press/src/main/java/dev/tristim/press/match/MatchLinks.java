package dev.tristim.press.match;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Pcs;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Step;
import dev.tristim.job.JobException;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.Messages;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.Route;
import dev.tristim.job.route.RouteStep;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.press.PressCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The links that take both the colours and the press to one Lab, where they can be compared.
 *
 * @param second the same under a second illuminant, if both have spectra
 */
record MatchLinks(ColorSpace space, Intent intent, Pair first, @Nullable Pair second) {
  private static final Set<String> LIT = Set.of("reflectance", "transmittance", "bi-spectral");
  private static final Profile LAB = Profile.builtIn("lab");

  record Pair(Conditions conditions, Link colors, Link press) {}

  /**
   * Works the links out, and says how it took the request.
   *
   * @throws JobException if the request cannot be met
   */
  static MatchLinks of(MatchRequest request, Consumer<Notice> notices) {
    MatchOptions options = request.options();
    DeviceProfile press = press(request.press());
    ColorSpace space = space(press, options);
    List<RouteStep> steps = steps(request.steps());
    Profile source = steps.getFirst().profile();
    boolean numbers = isColorimetry(source);
    boolean spectra = hasSpectra(steps.getFirst());
    boolean spectralPress = hasSpectra(press);
    Intent intent = intent(options, steps, notices);

    Conditions light = request.conditions().or(ownConditions(source)).or(Conditions.STANDARD);
    if (!light.equals(Conditions.STANDARD) && !spectralPress) {
      if (!numbers && !spectra && source.spectralSpace().isEmpty()) {
        throw new JobException(
            "an illuminant or observer needs colours in Lab, XYZ or spectra, or a press with spectra");
      }
      notices.accept(
          PressCode.MATCH_LIGHT_ADAPTED.of(
              ("the press has no spectra, so the colours under %s are adapted to D50/2 and matched"
                      + " there: under %s the print may differ")
                  .formatted(light.label(), light.label())));
    }
    Link plain = route(steps, intent, notices);
    Function<Conditions, Pair> under =
        given -> {
          Conditions shared = spectralPress ? given : Conditions.STANDARD;
          Step lab = shared.light(Step.of(LAB));
          List<Step> path = new ArrayList<>(plain.steps());
          path.set(path.size() - 1, lab);
          if (spectra || numbers) {
            path.set(0, spectra ? summed(source, given) : given.light(Step.of(source)));
          }
          Step device = spectralPress ? summed(press.profile(), given) : Step.of(press.profile());
          return new Pair(
              shared,
              Link.of(path).withIntent(intent),
              Link.of(List.of(device, lab)).withIntent(intent));
        };

    String other = options.secondIlluminant().toUpperCase(Locale.ROOT);
    if (spectra && spectralPress && steps.size() == 1) {
      String usual = light.illuminant().equals("A") ? "D50" : "A";
      Conditions second = new Conditions(other, 0).or(new Conditions(usual, light.observer()));
      return new MatchLinks(space, intent, under.apply(light), under.apply(second));
    } else if (!other.isEmpty()) {
      throw new JobException(
          "a second illuminant needs spectra on both sides, but "
              + (!spectralPress
                  ? "the press's profile has none"
                  : spectra ? "the steps on the way lose them" : "the colours have none"));
    }
    return new MatchLinks(space, intent, under.apply(light), null);
  }

  private static DeviceProfile press(Profile profile) {
    if (RouteStep.of(profile, "the press") instanceof DeviceProfile device && !device.hasNames()) {
      return device;
    }
    throw new JobException(
        "a match needs the profile of a press, not a LUT, a link, an abstract profile or named colours");
  }

  /** An iccMAX press may only count its channels. */
  private static ColorSpace space(DeviceProfile press, MatchOptions options) {
    ColorSpace stated = press.space();
    boolean counted = stated.isUnnamed() && !stated.isInk();
    if (stated.channels() == 0
        || stated.isColorimetric()
        || (counted && !press.description().profileClass().equals("output"))) {
      throw new JobException(
          "%s has no inks or other device values to find".formatted(Messages.quote(press.name())));
    }
    ColorSpace space = counted ? ColorSpace.inks(stated.channels()) : stated;
    if (options.inkLimit() > 0 && !space.isInk()) {
      throw new JobException(
          "an ink limit needs inks, but %s takes %s"
              .formatted(Messages.quote(press.name()), space));
    }
    return space;
  }

  private static List<RouteStep> steps(List<Profile> profiles) {
    List<RouteStep> steps = new ArrayList<>();
    for (Profile profile : profiles) {
      RouteStep step = RouteStep.of(profile, "step " + (steps.size() + 1));
      if (steps.isEmpty() && step instanceof RouteStep.Abstract) {
        steps.add(DeviceProfile.builtIn("lab"));
      }
      steps.add(steps.isEmpty() ? step : step.passable("via"));
    }
    return steps;
  }

  private static Link route(List<RouteStep> steps, Intent intent, Consumer<Notice> notices) {
    RouteStep first = steps.getFirst();
    DeviceProfile source = first instanceof DeviceProfile device ? device : null;
    List<RouteStep> rest = new ArrayList<>(steps.subList(source == null ? 0 : 1, steps.size()));
    rest.add(DeviceProfile.builtIn("lab"));
    return new Route(first.space(), source, rest, "", notices)
        .link(new LinkOptions(intent, false, InkRules.NONE));
  }

  /** An instrument sees the paper too, whereas the white of a design is the paper. */
  private static Intent intent(
      MatchOptions options, List<RouteStep> steps, Consumer<Notice> notices) {
    if (options.intent() != null) {
      return options.intent();
    }
    boolean measured =
        steps.getFirst() instanceof DeviceProfile device
            && (device.hasNames()
                || device.space().isColorimetric()
                || device.profile().spectralSpace().isPresent()
                || (device.space().isUnnamed()
                    && device.description().profileClass().equals("colorspace")));
    notices.accept(
        PressCode.MATCH_INTENT_CHOSEN.of(
            measured
                ? "the intent is absolute: the colours are matched as measured, paper included"
                : "the intent is relative: white is the bare paper, and Lab is relative to it"));
    return measured ? Intent.ABSOLUTE_COLORIMETRIC : Intent.RELATIVE_COLORIMETRIC;
  }

  private static boolean isColorimetry(Profile profile) {
    return profile.equals(LAB) || profile.equals(Profile.builtIn("xyz"));
  }

  /** Emission is not lit, so it looks the same under every illuminant. */
  private static boolean hasSpectra(RouteStep step) {
    return step instanceof DeviceProfile device
        && LIT.contains(device.description().spectralSpace());
  }

  private static Conditions ownConditions(Profile source) {
    return source.spectralSpace().map(Conditions::of).orElse(Conditions.UNSTATED);
  }

  private static Step summed(Profile spectral, Conditions conditions) {
    return Step.of(spectral).withPcs(Pcs.SPECTRAL).withConnectionConditions(conditions.profile());
  }
}
