package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.Lanes.FLOATS;
import static dev.tristim.engine.internal.kernel.Lanes.WIDTH;
import static dev.tristim.engine.internal.kernel.Lanes.load;

import java.util.function.IntPredicate;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Moves samples between planes and a run of one vector's worth of pixels. Shuffling is dear and
 * blending is cheap, so a channel's samples are first brought to lanes that no two of them share.
 */
final class VectorTransposes {
  private VectorTransposes() {}

  /**
   * Three shares no factor with the width, so the samples of a channel already lie in lanes of
   * their own.
   */
  static final class Three {
    private static final VectorShuffle<Float> TO_X = toPlane(0);
    private static final VectorShuffle<Float> TO_Y = toPlane(1);
    private static final VectorShuffle<Float> TO_Z = toPlane(2);
    private static final VectorShuffle<Float> FROM_X = inverse(TO_X);
    private static final VectorShuffle<Float> FROM_Y = inverse(TO_Y);
    private static final VectorShuffle<Float> FROM_Z = inverse(TO_Z);

    // The lanes in which a vector of the run holds a channel.
    private static final VectorMask<Float> FIRST_Y = holding(0, 1);
    private static final VectorMask<Float> FIRST_Z = holding(0, 2);
    private static final VectorMask<Float> SECOND_X = holding(1, 0);
    private static final VectorMask<Float> SECOND_Y = holding(1, 1);
    private static final VectorMask<Float> THIRD_X = holding(2, 0);
    private static final VectorMask<Float> THIRD_Z = holding(2, 2);

    private Three() {}

    static void split(float[] w, int x, int y, int z, int packed, int n) {
      for (int i = 0; i < n; i += WIDTH) {
        FloatVector first = load(w, packed + 3 * i);
        FloatVector second = load(w, packed + 3 * i + WIDTH);
        FloatVector third = load(w, packed + 3 * i + 2 * WIDTH);
        first.blend(second, SECOND_X).blend(third, THIRD_X).rearrange(TO_X).intoArray(w, x + i);
        third.blend(first, FIRST_Y).blend(second, SECOND_Y).rearrange(TO_Y).intoArray(w, y + i);
        second.blend(first, FIRST_Z).blend(third, THIRD_Z).rearrange(TO_Z).intoArray(w, z + i);
      }
    }

    static void join(float[] w, int packed, int x, int y, int z, int n) {
      for (int i = 0; i < n; i += WIDTH) {
        FloatVector xs = load(w, x + i).rearrange(FROM_X);
        FloatVector ys = load(w, y + i).rearrange(FROM_Y);
        FloatVector zs = load(w, z + i).rearrange(FROM_Z);
        xs.blend(ys, FIRST_Y).blend(zs, FIRST_Z).intoArray(w, packed + 3 * i);
        zs.blend(xs, SECOND_X).blend(ys, SECOND_Y).intoArray(w, packed + 3 * i + WIDTH);
        ys.blend(xs, THIRD_X).blend(zs, THIRD_Z).intoArray(w, packed + 3 * i + 2 * WIDTH);
      }
    }

    private static VectorShuffle<Float> toPlane(int channel) {
      return VectorShuffle.fromOp(FLOATS, pixel -> (3 * pixel + channel) % WIDTH);
    }

    private static VectorMask<Float> holding(int vector, int channel) {
      return lanes(lane -> (vector * WIDTH + lane) % 3 == channel);
    }
  }

  /** Each pixel of four is first turned by as many lanes as its vector's number in the run. */
  static final class Four {
    private static final VectorShuffle<Float> TURN_1 = turn(1);
    private static final VectorShuffle<Float> TURN_2 = turn(2);
    private static final VectorShuffle<Float> TURN_3 = turn(3);
    private static final VectorShuffle<Float> TO_FIRST = toPlane(0);
    private static final VectorShuffle<Float> TO_SECOND = toPlane(1);
    private static final VectorShuffle<Float> TO_THIRD = toPlane(2);
    private static final VectorShuffle<Float> TO_FOURTH = toPlane(3);
    private static final VectorShuffle<Float> FROM_FIRST = inverse(TO_FIRST);
    private static final VectorShuffle<Float> FROM_SECOND = inverse(TO_SECOND);
    private static final VectorShuffle<Float> FROM_THIRD = inverse(TO_THIRD);
    private static final VectorShuffle<Float> FROM_FOURTH = inverse(TO_FOURTH);

    // Two of each four lanes.
    private static final VectorMask<Float> ODD = lanes(lane -> lane % 2 == 1);
    private static final VectorMask<Float> UPPER = lanes(lane -> lane % 4 >= 2);
    private static final VectorMask<Float> MIDDLE = lanes(lane -> lane % 4 == 1 || lane % 4 == 2);

    private Four() {}

    /** Takes one to four planes. */
    static void split(float[] w, int[] planes, int packed, int n) {
      int first = planes[0];
      int second = planes[Math.min(1, planes.length - 1)];
      int third = planes[Math.min(2, planes.length - 1)];
      int fourth = planes[planes.length - 1];
      for (int i = 0; i < n; i += WIDTH) {
        FloatVector a = load(w, packed + 4 * i);
        FloatVector b = load(w, packed + 4 * i + WIDTH).rearrange(TURN_1);
        FloatVector c = load(w, packed + 4 * i + 2 * WIDTH).rearrange(TURN_2);
        FloatVector d = load(w, packed + 4 * i + 3 * WIDTH).rearrange(TURN_3);
        FloatVector ab = a.blend(b, ODD);
        FloatVector ba = b.blend(a, ODD);
        FloatVector cd = c.blend(d, ODD);
        FloatVector dc = d.blend(c, ODD);
        // Last first, so that a channel that is not wanted is overwritten.
        ba.blend(dc, MIDDLE).rearrange(TO_FOURTH).intoArray(w, fourth + i);
        cd.blend(ab, UPPER).rearrange(TO_THIRD).intoArray(w, third + i);
        dc.blend(ba, MIDDLE).rearrange(TO_SECOND).intoArray(w, second + i);
        ab.blend(cd, UPPER).rearrange(TO_FIRST).intoArray(w, first + i);
      }
    }

    static void join(float[] w, int packed, int[] planes, int n) {
      int first = planes[0];
      int second = planes[1];
      int third = planes[2];
      int fourth = planes[3];
      for (int i = 0; i < n; i += WIDTH) {
        FloatVector a = load(w, first + i).rearrange(FROM_FIRST);
        FloatVector b = load(w, second + i).rearrange(FROM_SECOND);
        FloatVector c = load(w, third + i).rearrange(FROM_THIRD);
        FloatVector d = load(w, fourth + i).rearrange(FROM_FOURTH);
        FloatVector ac = a.blend(c, UPPER);
        FloatVector ca = c.blend(a, UPPER);
        FloatVector bd = b.blend(d, MIDDLE);
        FloatVector db = d.blend(b, MIDDLE);
        ac.blend(db, ODD).intoArray(w, packed + 4 * i);
        db.blend(ac, ODD).rearrange(TURN_3).intoArray(w, packed + 4 * i + WIDTH);
        ca.blend(bd, ODD).rearrange(TURN_2).intoArray(w, packed + 4 * i + 2 * WIDTH);
        bd.blend(ca, ODD).rearrange(TURN_1).intoArray(w, packed + 4 * i + 3 * WIDTH);
      }
    }

    private static VectorShuffle<Float> turn(int by) {
      return VectorShuffle.fromOp(FLOATS, lane -> lane - lane % 4 + Math.floorMod(lane - by, 4));
    }

    private static VectorShuffle<Float> toPlane(int channel) {
      return VectorShuffle.fromOp(
          FLOATS, pixel -> 4 * pixel % WIDTH + (4 * pixel / WIDTH + channel) % 4);
    }
  }

  private static VectorShuffle<Float> inverse(VectorShuffle<Float> shuffle) {
    int[] sources = new int[WIDTH];
    for (int lane = 0; lane < WIDTH; lane++) {
      sources[shuffle.laneSource(lane)] = lane;
    }
    return VectorShuffle.fromValues(FLOATS, sources);
  }

  private static VectorMask<Float> lanes(IntPredicate isSet) {
    boolean[] bits = new boolean[WIDTH];
    for (int lane = 0; lane < WIDTH; lane++) {
      bits[lane] = isSet.test(lane);
    }
    return VectorMask.fromValues(FLOATS, bits);
  }
}
