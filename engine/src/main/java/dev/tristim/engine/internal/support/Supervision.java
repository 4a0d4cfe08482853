package dev.tristim.engine.internal.support;

import dev.tristim.engine.Supervisor;
import java.util.function.Supplier;

/** Carries a caller's {@link Supervisor} to the long loops. */
public final class Supervision {
  private static final ScopedValue<Supervisor> CURRENT = ScopedValue.newInstance();
  private static final Supervisor NOBODY = () -> {};

  private Supervision() {}

  public static <T> T run(Supervisor supervisor, Supplier<T> work) {
    return ScopedValue.where(CURRENT, supervisor).call(work::get);
  }

  public static Supervisor current() {
    return CURRENT.orElse(NOBODY);
  }

  /** May block or throw, so it has no place under a lock or in a class initialiser. */
  public static void checkpoint() {
    current().checkpoint();
  }
}
