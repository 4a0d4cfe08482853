package dev.tristim.loadtest.internal.bench;

import dev.tristim.engine.Link;
import dev.tristim.engine.Precision;
import dev.tristim.engine.Transform;
import dev.tristim.loadtest.internal.lcms.LcmsFormat;
import dev.tristim.loadtest.internal.lcms.LcmsTransform;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.Set;

/** A workload made ready: its link compiled, and its pixels in native memory. */
final class Trial implements AutoCloseable {
  private static final int LAB_FULL_SCALE = 100;

  final Link link;
  final Transform transform;
  final Samples input;
  final Samples output;
  final int pixels;

  private final Bench bench;
  private final Workload workload;
  private final Arena arena = Arena.ofShared();

  Trial(Bench bench, Workload workload) {
    this.bench = bench;
    this.workload = workload;
    link = bench.corpus().link(workload.profiles()).withIntent(workload.intent());
    transform = compile(Precision.STANDARD);
    input =
        bench
            .inputs()
            .make(workload.input(), workload.sampleType(), transform.inputChannels(), arena);
    pixels = (int) transform.pixelCount(input.bytes().byteSize());
    output = blankOutput();
  }

  /** Returns the link as a server holds it once it is hot. */
  Transform hot() {
    return transform.tabulated();
  }

  /** Returns a pass of a transform of this link over the whole input. */
  Runnable pass(Transform ours) {
    return () -> ours.apply(input.bytes(), output.bytes());
  }

  Samples blankOutput() {
    return Samples.blank(workload.sampleType(), (long) pixels * transform.outputChannels(), arena);
  }

  /** Converts the input at reference precision. */
  Samples exact() {
    Samples exact = blankOutput();
    compile(Precision.REFERENCE).apply(input.bytes(), exact.bytes());
    return exact;
  }

  int fullScale() {
    return transform.outputSpace().equals("Lab") ? LAB_FULL_SCALE : output.fullScale();
  }

  List<byte[]> files() {
    return link.steps().stream().map(step -> step.profile().bytes()).toList();
  }

  /** Has Little CMS make the same link of these files, at its default flags. */
  LcmsTransform twin(List<byte[]> files) {
    return bench
        .lcms()
        .link(
            files,
            link.intent(),
            LcmsFormat.inputOf(transform, workload.format()),
            LcmsFormat.outputOf(transform, workload.format()),
            Set.of());
  }

  /** Turns passes a second into millions of pixels a second. */
  double rate(double passes) {
    return passes * pixels / 1e6;
  }

  private Transform compile(Precision precision) {
    return Transform.compile(link.withPrecision(precision), workload.format(), workload.format());
  }

  @Override
  public void close() {
    arena.close();
  }
}
