package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.ArithmeticKernels.RUN_COLUMNS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The dot products of packed pixels. The halves of a run stay apart, so every width adds alike. */
final class VectorProducts {
  private static final VectorSpecies<Float> HALF = FloatVector.SPECIES_128;

  /** As much of a run as one vector holds. */
  private static final VectorSpecies<Float> PART =
      Lanes.WIDTH >= RUN_COLUMNS ? FloatVector.SPECIES_256 : HALF;

  private static final VectorMask<Float> ODD = VectorMask.fromLong(PART, 0b1010_1010);
  private static final VectorMask<Float> UPPER = VectorMask.fromLong(PART, 0b1100_1100);
  private static final VectorShuffle<Float> SWAP_1 = VectorShuffle.fromOp(PART, lane -> lane ^ 1);
  private static final VectorShuffle<Float> SWAP_2 = VectorShuffle.fromOp(PART, lane -> lane ^ 2);

  private VectorProducts() {}

  static void addColumns(
      float[] w, int sums, int packed, int channels, int[] starts, float[] rows, int n) {
    for (int lane = 0; lane < RUN_COLUMNS; lane += PART.length()) {
      addLanes(w, sums, packed, channels, starts, rows, lane, n);
    }
  }

  private static void addLanes(
      float[] w, int sums, int packed, int channels, int[] starts, float[] rows, int lane, int n) {
    FloatVector x0 = FloatVector.fromArray(PART, rows, lane);
    FloatVector x1 = FloatVector.fromArray(PART, rows, lane + 8);
    FloatVector x2 = FloatVector.fromArray(PART, rows, lane + 16);
    FloatVector x3 = FloatVector.fromArray(PART, rows, lane + 24);
    FloatVector x4 = FloatVector.fromArray(PART, rows, lane + 32);
    FloatVector y0 = FloatVector.fromArray(PART, rows, lane + 40);
    FloatVector y1 = FloatVector.fromArray(PART, rows, lane + 48);
    FloatVector y2 = FloatVector.fromArray(PART, rows, lane + 56);
    FloatVector y3 = FloatVector.fromArray(PART, rows, lane + 64);
    FloatVector y4 = FloatVector.fromArray(PART, rows, lane + 72);
    FloatVector z0 = FloatVector.fromArray(PART, rows, lane + 80);
    FloatVector z1 = FloatVector.fromArray(PART, rows, lane + 88);
    FloatVector z2 = FloatVector.fromArray(PART, rows, lane + 96);
    FloatVector z3 = FloatVector.fromArray(PART, rows, lane + 104);
    FloatVector z4 = FloatVector.fromArray(PART, rows, lane + 112);
    int start0 = packed + lane + starts[0];
    int start1 = packed + lane + starts[1];
    int start2 = packed + lane + starts[2];
    int start3 = packed + lane + starts[3];
    int start4 = packed + lane + starts[4];
    for (int i = 0, pixel = 0; i < n; i++, pixel += channels) {
      FloatVector a = FloatVector.fromArray(PART, w, start0 + pixel);
      FloatVector b = FloatVector.fromArray(PART, w, start1 + pixel);
      FloatVector c = FloatVector.fromArray(PART, w, start2 + pixel);
      FloatVector d = FloatVector.fromArray(PART, w, start3 + pixel);
      FloatVector e = FloatVector.fromArray(PART, w, start4 + pixel);
      FloatVector x = a.mul(x0).add(b.mul(x1)).add(c.mul(x2).add(d.mul(x3))).add(e.mul(x4));
      FloatVector y = a.mul(y0).add(b.mul(y1)).add(c.mul(y2).add(d.mul(y3))).add(e.mul(y4));
      FloatVector z = a.mul(z0).add(b.mul(z1)).add(c.mul(z2).add(d.mul(z3))).add(e.mul(z4));
      FloatVector xy = x.blend(y, ODD).add(y.blend(x, ODD).rearrange(SWAP_1));
      FloatVector zz = z.add(z.rearrange(SWAP_1));
      FloatVector xyz = xy.blend(zz, UPPER).add(zz.blend(xy, UPPER).rearrange(SWAP_2));
      xyz.add(FloatVector.fromArray(PART, w, sums + lane + 8 * i))
          .intoArray(w, sums + lane + 8 * i);
    }
  }

  /** A pass of its own, because the processor overlaps only a few iterations of a long formula. */
  static void addHalves(float[] w, int sums, int n) {
    for (int i = 0; i < n; i++) {
      FloatVector.fromArray(HALF, w, sums + 8 * i)
          .add(FloatVector.fromArray(HALF, w, sums + 8 * i + 4))
          .intoArray(w, sums + 4 * i);
    }
  }
}
