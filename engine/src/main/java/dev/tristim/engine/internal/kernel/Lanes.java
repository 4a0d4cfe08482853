package dev.tristim.engine.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector shapes in use, and the steps that several vector kernels share. */
final class Lanes {
  /** Constants, because the JIT makes vector instructions only for a species that it can see. */
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > Kernels.LANE_MULTIPLE
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  static final int WIDTH = FLOATS.length();

  private Lanes() {}

  static Kernels kernels() {
    TableKernels tables = new VectorTables();
    // x86 has gathers from AVX2 on, and ARM from SVE on: in practice, where vectors are wide.
    LookupKernels lookups =
        FLOATS.vectorBitSize() >= 256 ? new VectorLookups() : new ScalarLookups(tables);
    return new Kernels(
        FLOATS.vectorBitSize(),
        new VectorSamples(),
        new VectorArithmetic(),
        new VectorFormulas(),
        new VectorCurves(),
        lookups,
        tables);
  }

  static FloatVector load(float[] w, int at) {
    return FloatVector.fromArray(FLOATS, w, at);
  }

  /** Compares and blends, because min and max take several instructions to pass NaN on. */
  static FloatVector clip(FloatVector x, float low, float high) {
    FloatVector raised = atLeast(x, low);
    return raised.blend(high, raised.compare(VectorOperators.GT, high));
  }

  static FloatVector atLeast(FloatVector x, float low) {
    return FloatVector.broadcast(FLOATS, low).blend(x, x.compare(VectorOperators.GT, low));
  }

  /** Leaves the nearest code from 0 to max in the low bits. */
  static IntVector round(FloatVector x, float max) {
    return atLeast(x, 0)
        .add(Approximations.ROUNDER)
        .reinterpretAsInts()
        .min(Float.floatToRawIntBits(max + Approximations.ROUNDER));
  }

  static FloatVector toFloats(IntVector x) {
    return (FloatVector) x.convert(VectorOperators.I2F, 0);
  }

  static IntVector truncate(FloatVector x) {
    return (IntVector) x.convert(VectorOperators.F2I, 0);
  }
}
