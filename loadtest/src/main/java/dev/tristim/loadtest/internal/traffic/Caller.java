package dev.tristim.loadtest.internal.traffic;

/** A way to have servers do a job. Any number of threads may share one. */
public interface Caller extends AutoCloseable {
  /** Returns once every reply has come and is right. Otherwise it throws. */
  void run(Job job);

  /** Whether it repeats a call that was shed, so that a job which still fails is lost. */
  boolean retries();

  @Override
  void close();
}
