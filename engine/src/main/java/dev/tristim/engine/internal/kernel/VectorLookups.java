package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.Lanes.FLOATS;
import static dev.tristim.engine.internal.kernel.Lanes.INTS;
import static dev.tristim.engine.internal.kernel.Lanes.WIDTH;
import static dev.tristim.engine.internal.kernel.Lanes.load;
import static dev.tristim.engine.internal.kernel.Lanes.toFloats;

import dev.tristim.engine.internal.curve.HalfSampled;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** Needs gather instructions. */
final class VectorLookups implements LookupKernels {
  private static final int SHORT_TABLE = BYTE_CODES;

  /** Where indices become entries, clear of the cells that are being found. */
  private static final int SCRATCH = TableKernels.SECOND;

  @Override
  public void byCode(float[] w, int plane, int[] entryBits, int[] cells, int n) {
    toCodes(w, plane, cells, n);
    if (WIDTH == 16) {
      permute(entryBits, cells, n);
      for (int i = 0; i < n; i += WIDTH) {
        IntVector.fromArray(INTS, cells, SCRATCH + i).reinterpretAsFloats().intoArray(w, plane + i);
      }
    } else {
      gatherFloats(w, plane, entryBits, cells, n);
    }
  }

  private static void gatherFloats(float[] w, int plane, int[] entryBits, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      w[plane + i] = Float.intBitsToFloat(entryBits[cells[SCRATCH + i]]);
    }
  }

  @Override
  public void locateByCode(
      float[] w, int fraction, int x, int[] places, int stride, boolean first, int[] cells, int n) {
    toCodes(w, x, cells, n);
    fetch(places, cells, n);
    splitPlaces(w, fraction, stride, first ? 0 : -1, cells, n);
  }

  private static void splitPlaces(
      float[] w, int fraction, int stride, int keep, int[] cells, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      IntVector place = IntVector.fromArray(INTS, cells, SCRATCH + i);
      toFloats(place.and((1 << CELL_SHIFT) - 1))
          .mul(1f / (1 << FRACTION_BITS))
          .intoArray(w, fraction + i);
      place
          .lanewise(VectorOperators.LSHR, CELL_SHIFT)
          .mul(stride)
          .add(IntVector.fromArray(INTS, cells, i).and(keep))
          .intoArray(cells, i);
    }
  }

  private static void toCodes(float[] w, int x, int[] cells, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, x + i)
          .add(Approximations.ROUNDER)
          .reinterpretAsInts()
          .and(BYTE_CODES - 1)
          .intoArray(cells, SCRATCH + i);
    }
  }

  /** Replaces each index by its entry. */
  private static void fetch(int[] entries, int[] cells, int n) {
    if (WIDTH == 16 && entries.length == SHORT_TABLE) {
      permute(entries, cells, n);
    } else {
      gather(entries, cells, n);
    }
  }

  /** Plain loads, which are faster than the gather instructions with their check of every index. */
  private static void gather(int[] entries, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      cells[SCRATCH + i] = entries[cells[SCRATCH + i]];
    }
  }

  /** A short table fits in sixteen 512-bit registers, and permuting those beats a gather. */
  private static void permute(int[] entries, int[] cells, int n) {
    IntVector t0 = IntVector.fromArray(INTS, entries, 0);
    IntVector t1 = IntVector.fromArray(INTS, entries, 16);
    IntVector t2 = IntVector.fromArray(INTS, entries, 32);
    IntVector t3 = IntVector.fromArray(INTS, entries, 48);
    IntVector t4 = IntVector.fromArray(INTS, entries, 64);
    IntVector t5 = IntVector.fromArray(INTS, entries, 80);
    IntVector t6 = IntVector.fromArray(INTS, entries, 96);
    IntVector t7 = IntVector.fromArray(INTS, entries, 112);
    IntVector t8 = IntVector.fromArray(INTS, entries, 128);
    IntVector t9 = IntVector.fromArray(INTS, entries, 144);
    IntVector t10 = IntVector.fromArray(INTS, entries, 160);
    IntVector t11 = IntVector.fromArray(INTS, entries, 176);
    IntVector t12 = IntVector.fromArray(INTS, entries, 192);
    IntVector t13 = IntVector.fromArray(INTS, entries, 208);
    IntVector t14 = IntVector.fromArray(INTS, entries, 224);
    IntVector t15 = IntVector.fromArray(INTS, entries, 240);
    for (int i = 0; i < n; i += WIDTH) {
      IntVector cell = IntVector.fromArray(INTS, cells, SCRATCH + i);
      VectorMask<Integer> odd32 = cell.and(32).compare(VectorOperators.NE, 0);
      VectorMask<Integer> odd64 = cell.and(64).compare(VectorOperators.NE, 0);
      IntVector from0 = cell.selectFrom(t0, t1).blend(cell.selectFrom(t2, t3), odd32);
      IntVector from64 = cell.selectFrom(t4, t5).blend(cell.selectFrom(t6, t7), odd32);
      IntVector from128 = cell.selectFrom(t8, t9).blend(cell.selectFrom(t10, t11), odd32);
      IntVector from192 = cell.selectFrom(t12, t13).blend(cell.selectFrom(t14, t15), odd32);
      from0
          .blend(from64, odd64)
          .blend(from128.blend(from192, odd64), cell.compare(VectorOperators.GE, 128))
          .intoArray(cells, SCRATCH + i);
    }
  }

  @Override
  public void sampled(float[] w, int target, int x, float[] samples, int[] cells, int n) {
    VectorTables.locateCells(w, target, x, ClippedLine.UNIT, samples.length, 1, 0, cells, n);
    interpolate(w, target, samples, cells, n);
  }

  @Override
  public void halfSampled(float[] w, int target, int x, float[] samples, int[] cells, int n) {
    locateHalves(w, target, x, cells, n);
    interpolate(w, target, samples, cells, n);
  }

  private static void locateHalves(float[] w, int fraction, int x, int[] cells, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector value = load(w, x + i);
      FloatVector size = Lanes.clip(value.abs(), 0, HalfSampled.LARGEST);
      VectorMask<Float> small = size.compare(VectorOperators.LT, Halves.MIN_NORMAL);
      FloatVector position = size.mul(Halves.SUBNORMALS_PER_UNIT);
      IntVector smallCell = Lanes.truncate(position);
      IntVector bits = size.reinterpretAsInts();
      toFloats(bits.and(Halves.EXTRA_MASK))
          .mul(Halves.EXTRA_UNIT)
          .blend(position.sub(toFloats(smallCell)), small)
          .intoArray(w, fraction + i);
      IntVector cell =
          bits.lanewise(VectorOperators.ASHR, Halves.EXTRA_BITS)
              .sub(Halves.BIAS)
              .blend(smallCell, small.cast(INTS));
      cell.blend(cell.add(HalfSampled.SIGN), value.compare(VectorOperators.LT, 0).cast(INTS))
          .intoArray(cells, i);
    }
  }

  /** Replaces each fraction by the value that far from the sample of its cell to the next. */
  private static void interpolate(float[] w, int target, float[] samples, int[] cells, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector low = FloatVector.fromArray(FLOATS, samples, 0, cells, i);
      FloatVector.fromArray(FLOATS, samples, 1, cells, i)
          .sub(low)
          .mul(load(w, target + i))
          .add(low)
          .intoArray(w, target + i);
    }
  }

  @Override
  public void sampledPairs(
      float[] w,
      int target,
      int x,
      ClippedLine position,
      int[] pairs,
      float scale,
      int[] cells,
      int n) {
    locate(w, target, x, position, cells, n);
    fetch(pairs, cells, n);
    interpolatePairs(w, target, cells, scale, n);
  }

  @Override
  public void locateSampled(
      float[] w,
      int fraction,
      int x,
      ClippedLine position,
      int[] pairs,
      int gridPoints,
      int stride,
      boolean first,
      int[] cells,
      int n) {
    locate(w, fraction, x, position, cells, n);
    fetch(pairs, cells, n);
    locateBetweenPairs(w, fraction, gridPoints, stride, first ? 0 : -1, cells, n);
  }

  private static void locateBetweenPairs(
      float[] w, int fraction, int gridPoints, int stride, int keep, int[] cells, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      IntVector pair = IntVector.fromArray(INTS, cells, SCRATCH + i);
      FloatVector low = toFloats(pair.and(0xffff));
      FloatVector place =
          toFloats(pair.lanewise(VectorOperators.LSHR, Short.SIZE))
              .sub(low)
              .mul(load(w, fraction + i))
              .add(low)
              .mul(PER_CODE)
              .mul((float) (gridPoints - 1));
      IntVector cell = Lanes.truncate(place).min(gridPoints - 2);
      place.sub(toFloats(cell)).intoArray(w, fraction + i);
      cell.mul(stride).add(IntVector.fromArray(INTS, cells, i).and(keep)).intoArray(cells, i);
    }
  }

  /** The last sample is a cell of its own, in which the fraction is zero. */
  private static void locate(
      float[] w, int fraction, int x, ClippedLine position, int[] cells, int n) {
    float slope = (float) position.slope();
    float offset = (float) position.offset();
    float low = (float) position.low();
    float high = (float) position.high();
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector place = Lanes.clip(load(w, x + i).mul(slope).add(offset), low, high);
      IntVector cell = Lanes.truncate(place);
      cell.intoArray(cells, SCRATCH + i);
      place.sub(toFloats(cell)).intoArray(w, fraction + i);
    }
  }

  private static void interpolatePairs(float[] w, int plane, int[] cells, float scale, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      IntVector pair = IntVector.fromArray(INTS, cells, SCRATCH + i);
      FloatVector low = toFloats(pair.and(0xffff));
      toFloats(pair.lanewise(VectorOperators.LSHR, Short.SIZE))
          .sub(low)
          .mul(load(w, plane + i))
          .add(low)
          .mul(scale)
          .intoArray(w, plane + i);
    }
  }
}
