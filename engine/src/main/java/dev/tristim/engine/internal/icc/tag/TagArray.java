package dev.tristim.engine.internal.icc.tag;

import dev.tristim.engine.internal.support.Errors;
import java.util.Optional;
import java.util.function.Function;

/** A tagArrayType (ICC.2 10.2.23). */
public final class TagArray {
  private final Block tag;

  public TagArray(Block tag) {
    tag.expectType("tary");
    tag.require(16, 8 * tag.u32(12), "a list of " + tag.u32(12) + " elements");
    this.tag = tag;
  }

  public String identifier() {
    return tag.signature(8);
  }

  public int size() {
    return (int) tag.u32(12);
  }

  /** Decodes an element, and numbers it in any error. A slot may be empty. */
  public <T> Optional<T> read(int index, Function<Block, T> reader) {
    int at = 16 + 8 * index;
    if (tag.u32(at) == 0 || tag.u32(at + 4) == 0) {
      return Optional.empty();
    }
    return Optional.of(Errors.in("entry " + (index + 1), () -> reader.apply(tag.positioned(at))));
  }
}
