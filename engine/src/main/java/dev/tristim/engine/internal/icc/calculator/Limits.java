package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.icc.tag.Block;

/** The bounds of a 'clmt' structure (ICC.2 Table 85b), or how much of each a calculator uses. */
record Limits(long stack, long temporaries, long operations) {
  private static final int MAX_CHANNELS = 65535;

  /** Reads the structure at this offset, if there is one. */
  static Limits read(Block element, int at) {
    if (!element.signature(at).equals("clmt")) {
      return new Limits(MAX_CHANNELS, MAX_CHANNELS, Long.MAX_VALUE);
    }
    return new Limits(
        bound(element.u32(at + 8)),
        Math.min(MAX_CHANNELS, bound(element.u32(at + 12))),
        bound(element.u32(at + 16)));
  }

  private static long bound(long stored) {
    return stored == 0 ? Long.MAX_VALUE : stored;
  }

  /** Refuses a use that passes these bounds. */
  void check(Limits used, Instruction.Place place) {
    check(used.stack, stack, "stack overflow: %d values", place);
    check(used.temporaries, temporaries, "%d temporary channels", place);
    check(used.operations, operations, "%d operations", place);
  }

  private static void check(long used, long bound, String what, Instruction.Place place) {
    if (used > bound) {
      throw place.invalid(
          what.replace("%d", Long.toString(used)) + " pass the calculator's limit of " + bound);
    }
  }

  /** Returns this use together with that of a further part. */
  Limits and(Limits part) {
    return new Limits(
        Math.max(stack, part.stack),
        Math.max(temporaries, part.temporaries),
        operations + part.operations);
  }
}
