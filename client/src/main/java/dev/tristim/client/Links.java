package dev.tristim.client;

import dev.tristim.v1.Link;
import dev.tristim.v1.ProfileRef;

/** Makes links. */
public final class Links {
  private Links() {}

  /** Starts a link with one step for each profile. Set its intent and other options, then build. */
  public static Link.Builder of(ProfileRef... profiles) {
    Link.Builder link = Link.newBuilder();
    for (ProfileRef profile : profiles) {
      link.addStepsBuilder().setProfile(profile);
    }
    return link;
  }
}
