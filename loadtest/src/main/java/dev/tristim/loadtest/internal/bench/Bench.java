package dev.tristim.loadtest.internal.bench;

import dev.tristim.engine.Engine;
import dev.tristim.loadtest.internal.lcms.LittleCms;
import java.time.Duration;

/**
 * What every measurement works with.
 *
 * @param time how long each is timed for
 */
record Bench(Corpus corpus, Inputs inputs, LittleCms lcms, Duration time, Environment environment) {
  static Bench prepare(Corpus corpus, Duration time) {
    LittleCms lcms = LittleCms.load();
    var inputs = new Inputs(corpus);
    Engine.warmUp();
    return new Bench(corpus, inputs, lcms, time, Environment.detect(lcms));
  }

  Race race() {
    return new Race(System::nanoTime, time);
  }

  /** Returns a race of half the time, for what is not a headline. */
  Race shortRace() {
    return new Race(System::nanoTime, time.dividedBy(2));
  }
}
