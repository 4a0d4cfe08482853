package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.spectral.Viewing;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a tag's elements may ask of the link.
 *
 * @param version5 whether the elements of ICC.2 are defined
 * @param environment a calculator's variables, by signatures of exactly four characters
 * @param viewing the conditions for late-binding elements; it throws if there are none
 */
public record ElementContext(
    boolean version5,
    Map<String, Float> environment,
    Supplier<Viewing> viewing,
    Warnings warnings) {
  /** Returns the context of a tag that has no link around it. */
  public static ElementContext plain(boolean version5) {
    return new ElementContext(
        version5,
        Map.of(),
        () -> {
          throw Errors.invalid("there are no viewing conditions");
        },
        new Warnings());
  }
}
