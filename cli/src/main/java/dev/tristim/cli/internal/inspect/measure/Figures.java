package dev.tristim.cli.internal.inspect.measure;

import dev.tristim.v1.Intent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The figures by which a device is judged. Each is null if it does not apply or cannot be found.
 *
 * @param white in absolute colorimetry
 * @param black relative to the white
 * @param highestInkSum in percent
 */
public record Figures(
    @Nullable Patch white, @Nullable Patch black, @Nullable Double highestInkSum) {
  public static final Figures NONE = new Figures(null, null, null);

  /** The nodes of most reverse tables lie on this grid, and the highest sum is at a node. */
  private static final int LAB_STEPS = 32;

  /** Tells inks from lights where a profile only numbers its channels. */
  public static Subject classify(Probe probe) {
    Subject subject = probe.subject();
    boolean inks =
        subject.isDevice()
            && !subject.isPrinter()
            && !Set.of("RGB", "GRAY").contains(subject.info().getDataSpace())
            && probe
                .attempt("the white", () -> ends(probe, Probe.ABSOLUTE).getLast().device()[0] == 0)
                .orElse(false);
    return new Subject(subject.ref(), subject.info(), inks);
  }

  /** Measures a profile. */
  public static Figures of(Probe probe) {
    Subject subject = probe.subject();
    if (!subject.isDevice()) {
      return NONE;
    }
    return new Figures(
        probe.attempt("the white", () -> ends(probe, Probe.ABSOLUTE).getLast()).orElse(null),
        probe.attempt("the black point", () -> black(probe)).orElse(null),
        subject.separates()
            ? probe.attempt("the ink sum", () -> inkSum(probe)).orElse(null)
            : null);
  }

  /** Returns every channel off and every channel full, the darker first. */
  private static List<Patch> ends(Probe probe, Intent intent) {
    List<double[]> device = List.of(probe.subject().all(0), probe.subject().all(1));
    List<double[]> lab = probe.toLab(intent, device);
    return IntStream.range(0, 2)
        .mapToObj(end -> new Patch(device.get(end), lab.get(end)))
        .sorted(Comparator.comparingDouble(patch -> patch.lab()[0]))
        .toList();
  }

  /** A press cannot print every ink solid, so its black is what it is told to print for L* 0. */
  private static Patch black(Probe probe) {
    if (!probe.subject().separates()) {
      return ends(probe, Probe.RELATIVE).getFirst();
    }
    List<double[]> inks = probe.fromLab(Intent.INTENT_PERCEPTUAL, List.of(new double[3]));
    return new Patch(inks.getFirst(), probe.toLab(Probe.RELATIVE, inks).getFirst());
  }

  private static double inkSum(Probe probe) {
    List<double[]> grid = new ArrayList<>();
    for (int l = 0; l <= LAB_STEPS; l++) {
      for (int a = -128; a <= 128; a += 256 / LAB_STEPS) {
        for (int b = -128; b <= 128; b += 256 / LAB_STEPS) {
          grid.add(new double[] {100.0 * l / LAB_STEPS, a, b});
        }
      }
    }
    List<Intent> intents = probe.subject().info().getReverseIntentsList();
    return intents.stream()
        .filter(intent -> intent != Probe.ABSOLUTE || !intents.contains(Probe.RELATIVE))
        .flatMap(intent -> probe.fromLab(intent, grid).stream())
        .mapToDouble(inks -> 100 * Arrays.stream(inks).sum())
        .max()
        .orElseThrow();
  }
}
