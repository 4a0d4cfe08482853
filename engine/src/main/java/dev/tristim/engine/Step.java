package dev.tristim.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One profile of a {@link Link}, with the options that apply to it alone. */
public final class Step {
  private final Profile profile;
  private final @Nullable Intent intent;

  private Step(Profile profile, @Nullable Intent intent) {
    this.profile = profile;
    this.intent = intent;
  }

  /** Returns a step that uses the link's options. */
  public static Step of(Profile profile) {
    return new Step(profile, null);
  }

  /** Returns the profile. */
  public Profile profile() {
    return profile;
  }

  /** Returns the intent that overrides the link's, if there is one. */
  public Optional<Intent> intent() {
    return Optional.ofNullable(intent);
  }

  /** Returns this step with an intent that overrides the link's. */
  public Step withIntent(Intent intent) {
    return new Step(profile, intent);
  }
}
