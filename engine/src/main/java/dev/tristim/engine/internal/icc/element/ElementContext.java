package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.spectral.Viewing;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a tag's elements may ask of the link.
 *
 * @param version5 whether the elements of ICC.2 are defined
 * @param environment a calculator's variables, by signatures of exactly four characters
 * @param viewing the conditions for late-binding elements; it throws if there are none
 * @param shared counts all the tags that are read with this context, on one thread
 */
public record ElementContext(
    boolean version5,
    Map<String, Float> environment,
    Supplier<Viewing> viewing,
    Warnings warnings,
    SharedBudget shared) {
  /** Starts a context in which nothing has been read yet. */
  public ElementContext(
      boolean version5,
      Map<String, Float> environment,
      Supplier<Viewing> viewing,
      Warnings warnings) {
    this(version5, environment, once(viewing), warnings, new SharedBudget());
  }

  /** The conditions can take a megabyte, and thousands of elements can ask for them. */
  private static Supplier<Viewing> once(Supplier<Viewing> reader) {
    List<Viewing> read = new ArrayList<>(1);
    return () -> {
      if (read.isEmpty()) {
        read.add(reader.get());
      }
      return read.getFirst();
    };
  }

  /** Returns this context with a place in front of its warnings. */
  public ElementContext in(String place) {
    return new ElementContext(version5, environment, viewing, warnings.in(place), shared);
  }

  /** Returns this context, which then also tells when an element asks for the conditions. */
  public ElementContext onBinding(Runnable listener) {
    Supplier<Viewing> telling =
        () -> {
          listener.run();
          return viewing.get();
        };
    return new ElementContext(version5, environment, telling, warnings, shared);
  }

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
