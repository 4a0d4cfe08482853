package dev.tristim.loadtest.peer;

import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.ProfileDescription;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Draws seeded links from the corpus profiles on which Little CMS is an authority. */
final class Sweep {
  record Named(String name, Profile profile, ProfileDescription about) {
    Named(String name, Profile profile) {
      this(name, profile, profile.describe());
    }

    boolean isLab() {
      return name.equals("lab");
    }

    boolean hasInks() {
      return about.dataSpace().equals("CMYK") || hasUnnamedInks();
    }

    /** Little CMS knows no darkest value for these, so it cannot compensate their black. */
    boolean hasUnnamedInks() {
      return about.dataSpace().endsWith("CLR");
    }

    boolean isOneWay() {
      return Set.of("link", "abstract").contains(about.profileClass());
    }

    boolean usesElements(Intent intent) {
      String signature = "B2D" + INTENTS.indexOf(intent);
      return about.tags().stream().anyMatch(tag -> tag.signature().equals(signature));
    }
  }

  record Case(List<Named> steps, Link link) {
    Named source() {
      return steps.getFirst();
    }

    Named destination() {
      return steps.getLast();
    }

    @Override
    public String toString() {
      return String.join(" > ", steps.stream().map(Named::name).toList())
          + ", "
          + link.intent()
          + (link.blackPointCompensation() ? " with compensation" : "");
    }
  }

  /** In the order in which tags are numbered. */
  private static final List<Intent> INTENTS =
      List.of(
          Intent.PERCEPTUAL,
          Intent.RELATIVE_COLORIMETRIC,
          Intent.SATURATION,
          Intent.ABSOLUTE_COLORIMETRIC);

  /** These have no table from the connection space, or colorants with no inverse. */
  private static final Set<String> SOURCES_ONLY =
      Set.of(
          "2_inks",
          "7_inks",
          "Apple_Wide_Color",
          "CGATS001Compat-v2-micro",
          "Lexmark_X110",
          "MartiMaria_browsertest_HARD");

  private final List<Named> profiles = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1976);

  Sweep(Path corpus) throws IOException {
    profiles.add(new Named("lab", Profile.builtIn("lab")));
    for (String folder : List.of("icc", "made")) {
      try (Stream<Path> files = Files.list(corpus.resolve(folder))) {
        for (Path file : files.sorted().toList()) {
          String name = file.getFileName().toString().replace(".icc", "");
          // Little CMS repairs neither broken curves nor the slips in the altered copies.
          if (!name.startsWith("curve_") && !name.startsWith("Apple_Color_LCD-")) {
            profiles.add(new Named(name, Profile.parse(Files.readAllBytes(file))));
          }
        }
      }
    }
  }

  /** A profile linked to itself is left out: here it changes nothing, and there it does. */
  Case pair() {
    Named source = any(profile -> !profile.isOneWay());
    return withOptions(source, any(profile -> isDestination(profile) && !profile.equals(source)));
  }

  Case chain() {
    Named source = any(profile -> !profile.isOneWay() && !profile.hasUnnamedInks());
    Named press = any(profile -> isDestination(profile) && profile.hasInks());
    Named destination = any(Sweep::isDestination);
    return switch (random.nextInt(4)) {
      case 0 -> withOptions(source, press, press, destination);
      case 1 -> throughAbstractProfile(source, destination);
      case 2 -> withOptions(source, press, named("cmyk_device_link"), press, destination);
      default -> withOptions(named("RGB_device_link"), named("AdobeRGB"), destination);
    };
  }

  /**
   * Little CMS compensates a perceptual or saturation link into any v4 profile, and we only into a
   * device's, so those intents are compared with compensation asked for.
   */
  private Case throughAbstractProfile(Named source, Named destination) {
    Case drawn = withOptions(source, named("abstract_less_chroma"), destination);
    Intent intent = drawn.link().intent();
    return intent == Intent.PERCEPTUAL || intent == Intent.SATURATION
        ? new Case(drawn.steps(), drawn.link().withBlackPointCompensation(true))
        : drawn;
  }

  private Case withOptions(Named... steps) {
    Intent intent = INTENTS.get(random.nextInt(INTENTS.size()));
    boolean compensate = random.nextBoolean() && !steps[0].hasUnnamedInks();
    Link link = Link.of(Stream.of(steps).map(Named::profile).toArray(Profile[]::new));
    return new Case(List.of(steps), link.withIntent(intent).withBlackPointCompensation(compensate));
  }

  private static boolean isDestination(Named profile) {
    return !profile.isOneWay() && !SOURCES_ONLY.contains(profile.name());
  }

  private Named named(String name) {
    return any(profile -> profile.name().equals(name));
  }

  private Named any(Predicate<Named> wanted) {
    List<Named> choices = profiles.stream().filter(wanted).toList();
    return choices.get(random.nextInt(choices.size()));
  }
}
