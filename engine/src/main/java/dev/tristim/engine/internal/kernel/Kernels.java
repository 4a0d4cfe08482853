package dev.tristim.engine.internal.kernel;

/**
 * The seam behind which the Vector API stays.
 *
 * <p>A kernel reads and writes planes, which are offsets into one array {@code w}, for {@code n}
 * lanes, a multiple of {@link #LANE_MULTIPLE}. The target may be one of the sources. Lanes never
 * affect each other, and any float is safe in any lane.
 *
 * <p>Kernels use only operations that IEEE 754 defines exactly, in a fixed order and with no fused
 * multiply-add, so their results do not depend on the processor, the vector width or the JIT.
 *
 * @param vectorBits zero if any family has fallen back to the scalar kernels
 */
public record Kernels(
    int vectorBits,
    SampleKernels samples,
    ArithmeticKernels arithmetic,
    FormulaKernels formulas,
    CurveKernels curves,
    LookupKernels lookups,
    TableKernels tables) {
  /** The lanes of the widest vector in use. */
  public static final int LANE_MULTIPLE = 16;

  public static final Kernels SCALAR =
      new Kernels(
          0,
          new ScalarSamples(),
          new ScalarArithmetic(),
          new ScalarFormulas(),
          new ScalarCurves(),
          new ScalarLookups(new ScalarTables()),
          new ScalarTables());

  /** Rounds a count up to whole vectors. */
  public static int lanesFor(int count) {
    return (count + LANE_MULTIPLE - 1) & -LANE_MULTIPLE;
  }
}
