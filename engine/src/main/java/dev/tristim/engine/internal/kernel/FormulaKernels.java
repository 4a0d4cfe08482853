package dev.tristim.engine.internal.kernel;

/** The common operators of formulas, as {@link Operator} defines them. */
public interface FormulaKernels {
  /** {@code x + y * scale}. */
  void sum(float[] w, int target, int x, int y, float scale, int n);

  void divide(float[] w, int target, int x, int y, int n);

  void squareRoot(float[] w, int target, int x, int n);

  void absolute(float[] w, int target, int x, int n);

  /** 1 where {@code x < y}, and 0 elsewhere. */
  void less(float[] w, int target, int x, int y, int n);

  /** 1 where {@code x <= y}, and 0 elsewhere. */
  void lessOrEqual(float[] w, int target, int x, int y, int n);

  /** {@code x < y ? then : otherwise}. */
  void ifLess(float[] w, int target, int x, int y, int then, int otherwise, int n);

  /** Returns whether every lane is above low and below high. */
  boolean allBetween(float[] w, int x, float low, float high, int n);
}
