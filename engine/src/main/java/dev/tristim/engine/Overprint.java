package dev.tristim.engine;

/** What a named colour is printed over (ICC.2 Annex D). */
public enum Overprint {
  /** The bare substrate. */
  NONE,
  /** A black medium. */
  BLACK,
  /** A grey medium. */
  GRAY
}
