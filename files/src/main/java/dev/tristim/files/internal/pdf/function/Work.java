package dev.tristim.files.internal.pdf.function;

import dev.tristim.files.internal.pdf.cos.PdfException;

/** Bounds the steps of a function. An ordinary one may be evaluated without end, a huge one not. */
final class Work {
  private static final int STEPS_A_VALUE = 2000;

  private long left = 100_000_000;

  /** Starts one more evaluation. */
  void allow() {
    left += STEPS_A_VALUE;
  }

  void spend(long steps) {
    left -= steps;
    if (left < 0) {
      throw new PdfException(
          "a function is past the limit of " + STEPS_A_VALUE + " steps for each value");
    }
  }
}
