package dev.tristim.press.profile;

/** Is told how far the building of a profile has come. */
@FunctionalInterface
public interface Progress {
  /** Takes the stage that begins, and the share of the whole job that is done. */
  void report(String stage, double fraction);
}
