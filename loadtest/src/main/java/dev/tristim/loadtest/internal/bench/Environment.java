package dev.tristim.loadtest.internal.bench;

import dev.tristim.engine.Engine;
import dev.tristim.loadtest.internal.lcms.LittleCms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What the figures depend on.
 *
 * @param vectorBits zero on the scalar kernels
 */
record Environment(
    String cpu, int cores, String os, String jvm, int vectorBits, String lcmsVersion) {

  static Environment detect(LittleCms lcms) {
    return new Environment(
        describeCpu(linuxCpuInfo()),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        System.getProperty("java.vm.vendor") + " " + Runtime.version(),
        Engine.vectorBits(),
        lcms.version());
  }

  /** Virtual machines often give only a brand, so the family and model are kept as well. */
  private static String describeCpu(List<String> info) {
    String name = field(info, "model name").orElse("unknown processor");
    return field(info, "cpu family")
        .flatMap(family -> field(info, "model").map(model -> family + ", model " + model))
        .map(numbers -> name + " (family " + numbers + ")")
        .orElse(name);
  }

  private static Optional<String> field(List<String> info, String key) {
    return info.stream()
        .map(line -> line.split(":", 2))
        .filter(parts -> parts.length == 2 && parts[0].strip().equals(key))
        .map(parts -> parts[1].strip())
        .findFirst();
  }

  private static List<String> linuxCpuInfo() {
    try {
      return Files.readAllLines(Path.of("/proc/cpuinfo"));
    } catch (IOException _) {
      return List.of();
    }
  }
}
