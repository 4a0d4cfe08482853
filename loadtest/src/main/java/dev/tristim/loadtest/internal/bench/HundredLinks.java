package dev.tristim.loadtest.internal.bench;

import dev.tristim.engine.Transform;
import dev.tristim.loadtest.internal.process.JavaProcess;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Shows whether the JIT's code stays fast once it has met many links. It runs in a JVM of its own,
 * so that the first figure comes from one that has met no other.
 */
public final class HundredLinks {
  private static final int LINKS = 100;
  private static final double TARGET = 0.9;
  private static final int BATCH_PIXELS = 16 << 10;
  private static final Pattern RATIOS = Pattern.compile("before (\\S+) after (\\S+)");
  private static final Duration SPARE_TIME = Duration.ofMinutes(5);

  private HundredLinks() {}

  static Figure measure(Bench bench, String name, Workload workload)
      throws IOException, InterruptedException {
    List<String> jvmFlags =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(flag -> flag.matches("-XX:(UseAVX|MaxVectorSize)=.*|-Dtristim.vectors=.*"))
            .toList();
    List<String> arguments =
        List.of(bench.corpus().folder().toString(), workload.name(), bench.time().toString());
    try (var child = new JavaProcess(jvmFlags, HundredLinks.class, arguments)) {
      Matcher line = child.awaitLine(RATIOS, SPARE_TIME.plus(bench.time().multipliedBy(5)));
      return new Figure.Pair(
              Double.parseDouble(line.group(2)),
              Double.parseDouble(line.group(1)),
              "x LCMS",
              "before them")
          .atLeast(TARGET, name, bench.environment());
    }
  }

  /** Takes the corpus, a workload's name and a time, and prints its two ratios to Little CMS. */
  public static void main(String[] args) {
    Bench bench = Bench.prepare(new Corpus(Path.of(args[0])), Duration.parse(args[2]));
    Workload workload = Workload.named(args[1]);
    double before = ratio(bench, workload);
    for (Assortment.Item item : Assortment.first(LINKS)) {
      Transform transform = item.compile();
      byte[] pixels = item.noise(transform, BATCH_PIXELS);
      Race.repeatFor(bench.time().dividedBy(LINKS), () -> transform.apply(pixels));
    }
    System.out.println("before " + before + " after " + ratio(bench, workload));
  }

  /** A table would hide the kernels, so the link has none. */
  private static double ratio(Bench bench, Workload workload) {
    try (var trial = new Trial(bench, workload);
        var rival = new Rival(bench, workload)) {
      return rival.race(bench.race(), trial, trial.pass(trial.transform)).ratioOfMedians();
    }
  }
}
