package dev.tristim.job;

import dev.tristim.engine.Notice;
import dev.tristim.engine.Supervisor;
import java.util.function.Consumer;

/**
 * What the caller of a job gives it.
 *
 * @param profiles finds the profiles that the job's options name
 * @param converter converts its colours
 * @param memory what it may take for one file
 * @param supervisor is called between short stretches of work, and cancels the job by throwing
 * @param notices receives its warnings and notes, as they arise
 */
public record JobContext(
    ProfileFinder profiles,
    Converter converter,
    MemoryBudget memory,
    Supervisor supervisor,
    Consumer<Notice> notices) {

  public JobContext withProfiles(ProfileFinder others) {
    return new JobContext(others, converter, memory, supervisor, notices);
  }
}
