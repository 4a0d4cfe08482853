package dev.tristim.loadtest.internal.bench;

import dev.tristim.engine.internal.kernel.Exercises;
import dev.tristim.engine.internal.kernel.Kernels;
import dev.tristim.engine.internal.kernel.VectorSupport;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Times each of the engine's {@link Exercises} with JMH. It takes JMH's own options. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@org.openjdk.jmh.annotations.Measurement(
    iterations = 3,
    time = 500,
    timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsPrepend = {
      "--add-modules=jdk.incubator.vector",
      "--sun-misc-unsafe-memory-access=allow"
    })
public class KernelBenchmark {
  @Param({})
  public String kernel;

  @Param({"vector", "scalar"})
  public String set;

  private Kernels kernels;
  private Consumer<Kernels> exercise;

  public static void main(String[] args) throws Exception {
    var given = new CommandLineOptions(args);
    var options = new OptionsBuilder().parent(given).shouldFailOnError(true);
    if (!given.getParameter("kernel").hasValue()) {
      options.param("kernel", exercises().keySet().toArray(String[]::new));
    }
    new Runner(options.build()).run();
  }

  private static Map<String, Consumer<Kernels>> exercises() {
    var random = new SplittableRandom(1);
    return new Exercises(_ -> random.nextDouble()).all();
  }

  @Setup
  public void prepare() {
    kernels = set.equals("scalar") ? Kernels.SCALAR : VectorSupport.kernels();
    Map<String, Consumer<Kernels>> all = exercises();
    exercise = Objects.requireNonNull(all.get(kernel), "the kernels are " + all.keySet());
    // Some read the cells that an earlier one locates.
    all.values().forEach(earlier -> earlier.accept(Kernels.SCALAR));
  }

  @Benchmark
  public void run() {
    exercise.accept(kernels);
  }
}
