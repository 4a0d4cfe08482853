package dev.tristim.press.verify;

import dev.tristim.engine.ColorSpace;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the paper, solids, greys and tints of a chart by their device values. */
final class ControlPatches {
  /** An RGB printer's solids are the corners of its cube, and a press has only the first four. */
  private static final List<String> SOLIDS =
      List.of("cyan", "magenta", "yellow", "black", "red", "green", "blue");

  private static final double[][] RGB_SOLIDS = {
    {0, 1, 1}, {1, 0, 1}, {1, 1, 0}, {0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}
  };

  private final boolean inks;
  private final Map<DeviceKey, ComparedPatch> averaged;

  ControlPatches(ColorSpace device, List<ComparedPatch> patches) {
    inks = device.equals(ColorSpace.CMYK);
    averaged =
        patches.stream()
            .collect(
                Collectors.groupingBy(
                    patch -> DeviceKey.of(patch.device()),
                    LinkedHashMap::new,
                    Collectors.collectingAndThen(Collectors.toList(), ComparedPatch::mean)));
  }

  List<String> solidNames() {
    return inks ? inkNames() : SOLIDS;
  }

  List<String> inkNames() {
    return SOLIDS.subList(0, inks ? 4 : 0);
  }

  Optional<ComparedPatch> paper() {
    return at(inks ? new double[4] : new double[] {1, 1, 1});
  }

  Optional<ComparedPatch> solid(String name) {
    int index = SOLIDS.indexOf(name);
    return at(
        inks
            ? IntStream.range(0, 4).mapToDouble(i -> i == index ? 1 : 0).toArray()
            : RGB_SOLIDS[index]);
  }

  /** Returns the greys, from light to dark. */
  List<ComparedPatch> grays() {
    return where(inks ? ControlPatches::isCmyGray : ControlPatches::isRgbGray)
        .sorted(Comparator.comparingDouble(patch -> -patch.reference()[0]))
        .toList();
  }

  /** Returns the tints of an ink, or none if the paper or its solid is missing. */
  List<PrintReport.Tint> tints(String name) {
    int ink = SOLIDS.indexOf(name);
    ComparedPatch paper = paper().orElse(null);
    ComparedPatch solid = solid(name).orElse(null);
    if (paper == null || solid == null) {
      return List.of();
    }
    DeviceKey blank = DeviceKey.of(paper.device());
    return where(key -> key.with(ink, 0).equals(blank) && isTint(key.get(ink)))
        .map(
            tint -> {
              double nominal = 100 * tint.device()[ink];
              return new PrintReport.Tint(
                  name,
                  nominal,
                  ToneValue.ofLab(ink, paper.measured(), solid.measured(), tint.measured())
                      - nominal,
                  ToneValue.ofLab(ink, paper.reference(), solid.reference(), tint.reference())
                      - nominal);
            })
        .filter(tint -> Double.isFinite(tint.measured() + tint.reference()))
        .sorted(Comparator.comparingDouble(PrintReport.Tint::nominal))
        .toList();
  }

  /** Presses balance equal magenta and yellow with somewhat more cyan, as in 50, 40, 40. */
  private static boolean isCmyGray(DeviceKey key) {
    double others = (key.get(1) + key.get(2)) / 2.0;
    double excess = key.get(0) - others;
    return key.get(3) == 0
        && Math.abs(key.get(1) - key.get(2)) <= 30
        && excess >= 15
        && excess <= Math.min(160, 0.45 * key.get(0));
  }

  private static boolean isRgbGray(DeviceKey key) {
    return key.get(0) == key.get(1) && key.get(1) == key.get(2) && isTint(key.get(0));
  }

  private static boolean isTint(int tenths) {
    return tenths > 0 && tenths < DeviceKey.FULL;
  }

  private Optional<ComparedPatch> at(double[] device) {
    return Optional.ofNullable(averaged.get(DeviceKey.of(device)));
  }

  private Stream<ComparedPatch> where(Predicate<DeviceKey> test) {
    return averaged.entrySet().stream()
        .filter(entry -> test.test(entry.getKey()))
        .map(Map.Entry::getValue);
  }
}
