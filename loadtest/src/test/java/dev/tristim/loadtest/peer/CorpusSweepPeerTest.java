package dev.tristim.loadtest.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Precision;
import dev.tristim.engine.Profile;
import dev.tristim.loadtest.Available;
import dev.tristim.loadtest.peer.Sweep.Case;
import dev.tristim.loadtest.peer.Sweep.Named;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Runs seeded links of corpus profiles here and in Little CMS. The tolerances are the widest of the
 * corpus's own cases, and each rule of its README that departs from Little CMS is a method below.
 * {@code -Dtristim.sweep.links=20000} searches further.
 */
class CorpusSweepPeerTest {
  private static final int LINKS = Integer.getInteger("tristim.sweep.links", 600);
  private static final int RANDOM_COLORS = 40;
  private static final double LAB_TOLERANCE = 0.1;
  private static final double DEVICE_TOLERANCE = 0.004;
  private static final double XYZ_TOLERANCE = 0.0004;

  /** Profiles whose LUT tags have a matrix that takes some colours outside 0..1. */
  private static final Set<String> MATRIX_OVERFLOWS_IN = Set.of("Upper_Left");

  private static final Set<String> MATRIX_OVERFLOWS_OUT =
      Set.of("Calibrated_A2B_XYZ_Mismatch", "sRGB_v4_ICC_preference");

  private final Peer peer = new Peer();
  private int compared;

  @Test
  void pairsOfProfiles() throws IOException {
    assertAgrees(Stream.generate(new Sweep(Available.corpus())::pair).limit(LINKS).toList());
  }

  @Test
  void proofsAbstractProfilesAndDeviceLinks() throws IOException {
    assertAgrees(Stream.generate(new Sweep(Available.corpus())::chain).limit(LINKS / 4).toList());
  }

  private void assertAgrees(List<Case> cases) {
    assertThat(cases.stream().flatMap(c -> disagreements(c).stream().limit(2)).toList()).isEmpty();
    assertThat(compared).as("colours compared").isGreaterThan(cases.size() * 2 * RANDOM_COLORS);
  }

  private List<String> disagreements(Case c) {
    Colors input = input(c.source());
    Colors expected = clipDeviceValues(c, peer.convert(c.link(), input));
    IntPredicate comparable = staysInsideLutTags(c, input, expected);
    List<String> found = new ArrayList<>();
    for (Precision precision : List.of(Precision.REFERENCE, Precision.STANDARD)) {
      Colors ours = input.through(c.link().withPrecision(precision));
      IntPredicate agrees = agreement(c.destination(), ours, expected);
      for (int i = 0; i < input.count(); i++) {
        boolean pinned = isPinnedWhite(c, input.get(i));
        // In a longer chain white is pinned midway, and Little CMS cannot say what becomes of it.
        if (pinned ? c.steps().size() > 2 : !comparable.test(i)) {
          continue;
        }
        compared++;
        if (pinned ? !isAll(ours.get(i), bareValue(c.destination())) : !agrees.test(i)) {
          found.add(
              "%n%s, %s: %s gives %s, and in Little CMS %s"
                  .formatted(c, precision, input.show(i), ours.show(i), expected.show(i)));
        }
      }
    }
    return found;
  }

  private static Colors input(Named source) {
    Colors colors = Colors.device(source.about().channelNames().size(), RANDOM_COLORS);
    return source.isLab()
        ? colors.through(relative(Profile.builtIn("srgb"), source.profile()))
        : colors;
  }

  /**
   * Little CMS rounds to 16 bits in tables and sampled curves. Where a device's response is flat,
   * as near black, that moves its device values far but not their colour, so the colour decides.
   */
  private IntPredicate agreement(Named destination, Colors ours, Colors expected) {
    double tolerance = destination.isLab() ? LAB_TOLERANCE : DEVICE_TOLERANCE;
    IntPredicate sameValues = i -> ours.distance(expected, i) <= tolerance;
    if (destination.isLab() || ours.differences(expected, tolerance).isEmpty()) {
      return sameValues;
    }
    Colors ourXyz = xyz(destination, ours);
    Colors expectedXyz = xyz(destination, expected);
    return sameValues.or(i -> ourXyz.distance(expectedXyz, i) <= XYZ_TOLERANCE);
  }

  /** "Curves and LUT tags clip to 0..1. Processing elements and the connection space do not." */
  private static Colors clipDeviceValues(Case c, Colors colors) {
    boolean unbounded = c.destination().isLab() || c.destination().usesElements(c.link().intent());
    return unbounded ? colors : colors.clipped();
  }

  /**
   * By the same rule we clip on both sides of a LUT tag's matrix, which Little CMS does not. That
   * changes only negative XYZ from a source, and colours outside a destination's gamut.
   */
  private IntPredicate staysInsideLutTags(Case c, Colors input, Colors expected) {
    IntPredicate inside = _ -> true;
    if (MATRIX_OVERFLOWS_IN.contains(c.source().name())) {
      Colors xyz = xyz(c.source(), input);
      inside = i -> isBetween(xyz.get(i), 0, 2);
    }
    if (MATRIX_OVERFLOWS_OUT.contains(c.destination().name())) {
      inside = inside.and(i -> isBetween(expected.get(i), 0.001, 0.999));
    }
    return inside;
  }

  /** "Except under absolute intent, device white gives exactly no ink." */
  private static boolean isPinnedWhite(Case c, float[] color) {
    boolean white =
        c.source().isLab()
            ? color[0] > 99.99 && Math.hypot(color[1], color[2]) < 0.01
            : isAll(color, bareValue(c.source()));
    return white
        && c.link().intent() != Intent.ABSOLUTE_COLORIMETRIC
        && c.steps().stream()
            .skip(1)
            .anyMatch(step -> step.about().profileClass().equals("output"));
  }

  private static float bareValue(Named device) {
    return device.hasInks() ? 0 : 1;
  }

  private Colors xyz(Named device, Colors colors) {
    return peer.convert(relative(device.profile(), Profile.builtIn("xyz")), colors);
  }

  private static Link relative(Profile from, Profile to) {
    return Link.of(from, to).withIntent(Intent.RELATIVE_COLORIMETRIC);
  }

  private static boolean isAll(float[] color, float value) {
    return isBetween(color, value, value);
  }

  private static boolean isBetween(float[] color, double low, double high) {
    return IntStream.range(0, color.length).allMatch(i -> color[i] >= low && color[i] <= high);
  }
}
