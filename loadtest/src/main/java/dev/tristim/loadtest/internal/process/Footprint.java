package dev.tristim.loadtest.internal.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The memory of a JVM, in MiB.
 *
 * @param peakResidentMib the most that it has ever had resident; zero where Linux's /proc is
 *     missing
 * @param liveHeapMib the heap in use after a full collection
 * @param peakDirectMib the most that direct buffers have ever taken
 */
public record Footprint(double peakResidentMib, double liveHeapMib, double peakDirectMib) {
  /** The process must have been started with this flag. */
  public static final String JVM_FLAG = "-XX:NativeMemoryTracking=summary";

  private static final Pattern RESIDENT = Pattern.compile("VmHWM:\\s*(\\d+) kB");
  private static final Pattern LIVE = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");

  /** The JVM books direct buffers as "Other", however they were made, and omits a peak it is at. */
  private static final Pattern DIRECT =
      Pattern.compile("Other \\(.*\\s+\\(malloc=(\\d+)[^)]*\\)(?: \\(peak=(\\d+))?");

  /** Measures a process, which collects its garbage. */
  public static Footprint of(JavaProcess process) throws IOException, InterruptedException {
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    long resident = Files.exists(status) ? 1024 * largest(RESIDENT, Files.readString(status)) : 0;
    long direct = largest(DIRECT, process.diagnose("VM.native_memory summary scale=1"));
    long live = largest(LIVE, process.diagnose("GC.class_histogram"));
    return new Footprint(mib(resident), mib(live), mib(direct));
  }

  /** Returns bytes in MiB, to one decimal. */
  public static double mib(long bytes) {
    return Math.round(bytes * 10.0 / (1 << 20)) / 10.0;
  }

  private static long largest(Pattern numbers, String report) throws IOException {
    Matcher match = numbers.matcher(report);
    if (!match.find()) {
      throw new IOException("a memory report has nothing like " + numbers);
    }
    return IntStream.rangeClosed(1, match.groupCount())
        .mapToObj(match::group)
        .filter(Objects::nonNull)
        .mapToLong(Long::parseLong)
        .max()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "peak resident %.1f, live heap %.1f, peak direct %.1f MiB",
        peakResidentMib,
        liveHeapMib,
        peakDirectMib);
  }
}
