package dev.tristim.loadtest.internal.bench;

import dev.tristim.engine.Engine;
import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Precision;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.Transform;
import dev.tristim.loadtest.internal.bench.Race.Round;
import dev.tristim.loadtest.internal.bench.Race.Rounds;
import dev.tristim.loadtest.internal.lcms.LcmsFormat;
import dev.tristim.loadtest.internal.lcms.LcmsTransform;
import dev.tristim.loadtest.internal.lcms.LittleCms;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.Set;

/** Runs workloads on the engine and on Little CMS, on the calling thread. */
final class Benchmark {
  private final Corpus corpus;
  private final LittleCms lcms;
  private final Inputs inputs;
  private final Race race;
  private final Environment environment;

  Benchmark(Corpus corpus, LittleCms lcms, Duration timePerRow) {
    this.corpus = corpus;
    this.lcms = lcms;
    this.inputs = new Inputs(corpus);
    this.race = new Race(System::nanoTime, timePerRow);
    Engine.warmUp();
    this.environment = Environment.detect(lcms);
  }

  Environment environment() {
    return environment;
  }

  Result run(Workload workload) {
    SampleType type = workload.sampleType();
    PixelFormat format = PixelFormat.of(type);
    Link link = corpus.link(workload.profiles()).withIntent(workload.intent());
    Transform ours = Transform.compile(link.withPrecision(Precision.STANDARD), format, format);
    try (Arena arena = Arena.ofConfined();
        LcmsTransform peer =
            lcms.link(
                link.steps().stream().map(step -> step.profile().bytes()).toList(),
                link.intent(),
                LcmsFormat.inputOf(ours, format),
                LcmsFormat.outputOf(ours, format),
                Set.of())) {
      Samples input = inputs.make(workload.input(), type, ours.inputChannels(), arena);
      Samples ourOutput = inputs.blank(type, ours.outputChannels(), arena);
      Samples peerOutput = inputs.blank(type, ours.outputChannels(), arena);
      Samples exact = inputs.blank(type, ours.outputChannels(), arena);
      Transform.compile(link.withPrecision(Precision.REFERENCE), format, format)
          .apply(input.bytes(), exact.bytes());

      Rounds rounds =
          race.run(
              () -> ours.apply(input.bytes(), ourOutput.bytes()),
              () -> peer.apply(input.bytes(), peerOutput.bytes()));

      double megapixels = inputs.pixels() / 1e6;
      double ourRate = rounds.median(Round::ours) * megapixels;
      double peerRate = rounds.median(Round::peer) * megapixels;
      return new Result(
          workload.name(),
          ourRate / peerRate,
          rounds.quantile(Round::ratio, 0.25),
          rounds.quantile(Round::ratio, 0.75),
          ourRate,
          peerRate,
          ourOutput.largestErrorFrom(exact),
          peerOutput.largestErrorFrom(exact),
          exact.fullScale(),
          inputs.pixels(),
          rounds.all().size(),
          environment);
    }
  }
}
