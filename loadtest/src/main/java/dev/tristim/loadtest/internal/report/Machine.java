package dev.tristim.loadtest.internal.report;

import java.lang.management.ManagementFactory;
import java.util.Locale;

/**
 * What a run's figures depend on.
 *
 * @param loadAverage over the minute before the run; negative if the system does not say
 */
public record Machine(int cores, String os, String jvm, double loadAverage) {
  /** Describes the machine as it is now. */
  public static Machine now() {
    var system = ManagementFactory.getOperatingSystemMXBean();
    return new Machine(
        system.getAvailableProcessors(),
        system.getName() + " " + system.getArch(),
        Runtime.version().toString(),
        system.getSystemLoadAverage());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%d cores, %s, JDK %s, load average %.1f", cores, os, jvm, loadAverage);
  }
}
