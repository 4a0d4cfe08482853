package dev.tristim.job;

import dev.tristim.engine.Profile;

/** Which names always stand for a built-in profile. */
public final class ProfileNames {
  private ProfileNames() {}

  /**
   * Returns whether no file can take this name. A shop's own file may well have the name of a
   * built-in press, and then that file is meant.
   */
  public static boolean isReserved(String name) {
    return Profile.builtInNames().contains(name) && !Profile.builtInPressNames().contains(name);
  }
}
