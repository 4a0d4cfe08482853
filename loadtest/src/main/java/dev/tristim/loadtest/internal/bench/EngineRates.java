package dev.tristim.loadtest.internal.bench;

import dev.tristim.engine.Transform;
import dev.tristim.loadtest.internal.bench.Race.Round;
import dev.tristim.loadtest.internal.bench.Race.Rounds;
import dev.tristim.loadtest.internal.bench.Result.WithoutTable;
import org.jspecify.annotations.Nullable;

/** Times the engine and Little CMS on the calling thread. */
final class EngineRates {
  private EngineRates() {}

  @SuppressWarnings("ReferenceEquality") // A link that takes no table is returned as it is.
  static Result row(Bench bench, Workload workload) {
    try (var trial = new Trial(bench, workload);
        var rival = new Rival(bench, workload)) {
      Transform hot = trial.hot();
      WithoutTable withoutTable = null;
      if (hot != trial.transform) {
        Rounds plain = rival.race(bench.shortRace(), trial, trial.pass(trial.transform));
        withoutTable = new WithoutTable(plain.ratioOfMedians(), plain.median(Round::ours));
        trial.output.bytes().fill((byte) 0);
      }
      Rounds rounds = rival.race(bench.race(), trial, trial.pass(hot));
      return result(
          bench,
          workload.name(),
          workload.target(),
          trial,
          rounds,
          withoutTable,
          workload.hasTwin() ? rival.output() : null);
    }
  }

  /** Sums up a race whose last pass is in the trial's output. */
  static Result result(
      Bench bench,
      String name,
      double target,
      Trial trial,
      Rounds rounds,
      @Nullable WithoutTable withoutTable,
      @Nullable Samples peerOutput) {
    Samples exact = trial.exact();
    return new Result(
        name,
        rounds.ratioOfMedians(),
        target,
        rounds.ratioOfMedians() >= target,
        rounds.quantile(Round::ratio, 0.25),
        rounds.quantile(Round::ratio, 0.75),
        rounds.median(Round::ours),
        rounds.median(Round::peer),
        withoutTable,
        trial.output.largestDifferenceFrom(exact),
        peerOutput == null ? null : peerOutput.largestErrorFrom(exact),
        trial.fullScale(),
        trial.pixels,
        rounds.all().size(),
        bench.environment());
  }
}
