package dev.tristim.press.verify;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a print is judged by. docs/reference/verify.md defines each. */
public enum Criterion {
  MEAN(2.5),
  LARGEST(5.0),
  PAPER(3.0),
  SOLIDS(3.0),
  HUE(2.5),
  GRAY(null),
  TVI(null);

  private final @Nullable Double usual;

  Criterion(@Nullable Double usual) {
    this.usual = usual;
  }

  /** Returns the tolerance that is usual for contract proofs, if it is judged by default. */
  @Nullable Double usual() {
    return usual;
  }

  /** Returns the name of its option. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
