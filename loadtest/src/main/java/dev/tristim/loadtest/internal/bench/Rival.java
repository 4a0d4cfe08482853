package dev.tristim.loadtest.internal.bench;

import dev.tristim.loadtest.internal.bench.Race.Round;
import dev.tristim.loadtest.internal.bench.Race.Rounds;
import dev.tristim.loadtest.internal.lcms.LcmsTransform;

/** Little CMS on a workload, or on the yardstick if it cannot run that one. */
final class Rival implements AutoCloseable {
  private final Trial trial;
  private final LcmsTransform transform;

  Rival(Bench bench, Workload workload) {
    trial = new Trial(bench, workload.hasTwin() ? workload : Workload.YARDSTICK);
    transform = trial.twin(trial.files());
  }

  /**
   * Takes turns with a pass over a trial's pixels. The rounds are in millions of pixels a second.
   */
  Rounds race(Race race, Trial ours, Runnable pass) {
    Rounds rounds =
        race.run(pass, () -> transform.apply(trial.input.bytes(), trial.output.bytes()));
    return new Rounds(
        rounds.all().stream()
            .map(round -> new Round(ours.rate(round.ours()), trial.rate(round.peer())))
            .toList());
  }

  /** Returns the result of its last pass. */
  Samples output() {
    return trial.output;
  }

  @Override
  public void close() {
    transform.close();
    trial.close();
  }
}
