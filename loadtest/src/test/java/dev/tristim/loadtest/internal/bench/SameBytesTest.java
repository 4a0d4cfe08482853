package dev.tristim.loadtest.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.tristim.loadtest.internal.process.JavaProcess;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tiles of one image that are converted on different machines must meet without seams. */
@Tag("slow")
class SameBytesTest {
  private static final Duration TIMEOUT = Duration.ofMinutes(10);

  /**
   * Each batch of one pixel takes a fresh tile, which costs less in memory that is still in cache.
   */
  private static final List<String> SMALL_NURSERY = List.of("-XX:+UseSerialGC", "-Xmn16m");

  @Test
  void everyWidthAndBatchGivesTheSameBytesColdWarmAndWithATable(@TempDir Path folder)
      throws Exception {
    // For each link, the ways that led to each hash.
    Map<String, Map<String, List<String>>> results = new TreeMap<>();
    Map<Integer, Future<List<String>>> lines = new TreeMap<>();
    try (ExecutorService processors =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors())) {
      flagsByWidth()
          .forEach(
              (bits, flags) ->
                  lines.put(bits, processors.submit(() -> digests(bits, flags, folder))));
    }
    for (Map.Entry<Integer, Future<List<String>>> width : lines.entrySet()) {
      for (String line : width.getValue().get()) {
        String[] parts = line.split("\t", -1);
        results
            .computeIfAbsent(parts[0], _ -> new TreeMap<>())
            .computeIfAbsent(parts[2], _ -> new ArrayList<>())
            .add(width.getKey() + " bits " + parts[1]);
      }
    }

    assertThat(results)
        .hasSize(Digests.LINKS)
        .allSatisfy((link, hashes) -> assertThat(hashes).as(link).hasSize(1));
  }

  /** A link that fell back to the reference would pass the test above without meeting a kernel. */
  @Test
  void everyFamilyRunsOnTheKernels() {
    List<Assortment.Item> items = Assortment.first(Assortment.families().size());

    assertThat(items)
        .allSatisfy(item -> assertThat(item.compile().measureError()).as(item.name()).isPositive());
  }

  private static List<String> digests(int bits, List<String> flags, Path folder) throws Exception {
    Path file = folder.resolve(bits + ".txt");
    List<String> all = Stream.concat(flags.stream(), SMALL_NURSERY.stream()).toList();
    try (var child = new JavaProcess(all, Digests.class, List.of(file.toString()))) {
      Matcher done = child.awaitLine(Digests.DONE, TIMEOUT);
      assertThat(done.group()).as(child.log()).isEqualTo("cold 0 warm " + bits + " tables 3");
    }
    return Files.readAllLines(file);
  }

  /** Zero stands for the scalar kernels. A processor cannot run widths above its own. */
  private static Map<Integer, List<String>> flagsByWidth() {
    var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    int widest = 8 * Integer.parseInt(vm.getVMOption("MaxVectorSize").getValue());
    Map<Integer, List<String>> flags = new TreeMap<>();
    flags.put(0, List.of("-Dtristim.vectors=false"));
    flags.put(128, List.of("-XX:MaxVectorSize=16"));
    if (widest > 256) {
      boolean x86 = System.getProperty("os.arch").matches("amd64|x86_64");
      flags.put(256, List.of(x86 ? "-XX:UseAVX=2" : "-XX:MaxVectorSize=32"));
    }
    flags.put(widest, List.of());
    return flags;
  }
}
