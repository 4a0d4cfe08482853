package dev.tristim.measure.read;

import dev.tristim.engine.Supervisor;
import dev.tristim.job.JobException;
import dev.tristim.job.MemoryBudget;
import dev.tristim.job.OverBudgetException;

/** Counts the memory that reading one file keeps, and lets its job be cancelled meanwhile. */
final class Budget {
  private static final int CHARGES_PER_CHECK = 1 << 12;

  private final Supervisor supervisor;
  private final MemoryBudget memory;
  private final long limit;
  private long used;
  private int charges;

  Budget(MemoryBudget memory, Supervisor supervisor) {
    this.memory = memory;
    limit = memory.limit() / 2;
    this.supervisor = supervisor;
  }

  void charge(String origin, long bytes) {
    used += bytes;
    if (used > limit) {
      throw JobException.of(origin, new OverBudgetException("the table"));
    }
    memory.cover(used);
    if (++charges % CHARGES_PER_CHECK == 0) {
      supervisor.checkpoint();
    }
  }
}
