package dev.tristim.server.internal.core.job;

import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.job.JobContext;
import dev.tristim.job.OverBudgetException;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.cache.LinkCache;
import dev.tristim.server.internal.core.contract.CallException;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.ServerLimits;
import dev.tristim.server.internal.core.metrics.Metrics;
import dev.tristim.server.internal.core.work.Workers;
import java.util.function.Consumer;
import java.util.function.Function;

/** Gives jobs the server's links, workers and memory. */
public record Jobs(LinkCache links, ServerLimits limits, Workers workers, Metrics metrics) {

  /**
   * Runs a job on this thread. The memory that it takes is held until the request is answered. Its
   * context knows only the built-in profiles: find others beforehand, since that may wait.
   */
  public <T> T run(Call call, Consumer<Notice> notices, Function<JobContext, T> job) {
    try (JobWorker worker = new JobWorker(workers, call.cancellation())) {
      return job.apply(
          new JobContext(
              Profile::builtIn,
              new CachedConverter(links, workers, metrics, call, worker),
              new CallBudget(limits, call, worker),
              worker,
              notices));
    }
  }

  /** Returns the failure of a call whose job refused its input, with the given words. */
  public CallException refusal(RuntimeException failure, String message) {
    return failure.getCause() instanceof OverBudgetException
        ? Failures.limitExceeded(limits.bytesInFlight(), message)
        : Failures.invalidFile(message);
  }
}
