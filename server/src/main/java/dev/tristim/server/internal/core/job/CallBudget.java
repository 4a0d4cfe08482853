package dev.tristim.server.internal.core.job;

import dev.tristim.job.MemoryBudget;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.contract.ServerLimits;

/** A job's memory, which is reserved from its call as the job grows. */
final class CallBudget implements MemoryBudget {
  /** The reservation grows by at least this, so that the job seldom asks. */
  private static final long STEP = 1 << 20;

  private final ServerLimits limits;
  private final Call call;
  private final JobWorker worker;
  private long reserved;

  CallBudget(ServerLimits limits, Call call, JobWorker worker) {
    this.limits = limits;
    this.call = call;
    this.worker = worker;
  }

  /** The rest of what one call may hold is for its profiles and links. */
  @Override
  public long limit() {
    return limits.bytesInFlight().maximum() / 8 * 5;
  }

  @Override
  public void cover(long peakBytes) {
    if (peakBytes > reserved) {
      long more = Math.max(peakBytes - reserved, STEP);
      worker.aside(
          () -> {
            call.memory().reserve(more);
            return more;
          });
      reserved += more;
    }
  }
}
