package dev.tristim.engine.internal.kernel;

import dev.tristim.engine.internal.curve.HalfSampled;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A call of every kernel, down each of its paths. They warm the vector kernels, and tests run them
 * on both sets to compare the bits.
 */
public final class Exercises {
  private static final int N = 64;
  private static final int PLANE = 6 * N;

  // Three planes that are only read, three that are written, and room for packed pixels.
  private static final int X = TableKernels.END;
  private static final int Y = X + PLANE;
  private static final int Z = X + 2 * PLANE;
  private static final int A = X + 3 * PLANE;
  private static final int B = X + 4 * PLANE;
  private static final int C = X + 5 * PLANE;
  private static final int PACKED = X + 6 * PLANE;

  private static final TableKernels.Cube CUBE = new TableKernels.Cube(36, 12, 4);
  private static final TableKernels.Cube WIDE_CUBE = new TableKernels.Cube(45, 15, 5);
  private static final int[] SHORT_TABLE =
      IntStream.range(0, LookupKernels.BYTE_CODES).map(i -> Float.floatToIntBits(i / 7f)).toArray();
  private static final float[] HALF_TABLE = uneven(HalfSampled.SAMPLES);
  private static final int[] PAIRS = {0x1234_0000, 0xffff_1234, 0x0101_ffff};
  private static final int[][] PLANE_LISTS = {{X, Y}, {X, Y, Z}, {X, Y, Z, X}, {X, Y, Z, X, Y}};

  private static final int[] PACKED_PLANES = {A, Y, Z, A};
  private static final int[] UNPACKED_PLANES = {A, B, C};
  private static final int[] FOUR_PLANES = {A + N, A + 2 * N, B + N, C + N};
  private static final byte[] CODES = randomBytes(4 * N);
  private static final int[] RUN_STARTS = {0, 3, 1, 2, 3};
  private static final int ROOTS = C;
  private static final ClippedLine LINE = new ClippedLine(2.1, -0.1, 0, 2);
  private static final ClippedLine UNIT_LINE = new ClippedLine(0.9, 0.2, 0.1, 1);
  private static final ClippedLine LONG_LINE = new ClippedLine(255, 0, 0, 255);
  private static final ToneFormula[] TONES = {tone(false), tone(true)};
  private static final float[] NOT_FINITE = Arrays.copyOf(new float[] {Float.NaN}, N);

  private final float[] w = new float[PACKED + 8 * N + SampleKernels.SLACK];
  private final float[] table = uneven(LookupKernels.BYTE_CODES);
  private final int[] cells = new int[TableKernels.CELLS];
  private final int[] scratch = new int[TableKernels.CELLS];
  private final byte[] bytes = new byte[4 * N + SampleKernels.SLACK];
  private final short[] shorts = new short[N + SampleKernels.SLACK];

  /** Takes the input of each lane from a function of its number. */
  public Exercises(IntToDoubleFunction input) {
    for (int i = 0; i < A - X; i++) {
      w[X + i] = (float) input.applyAsDouble(i);
    }
  }

  private static ToneFormula tone(boolean fourthRoot) {
    return new ToneFormula(
        0,
        1,
        0.1f,
        3,
        0,
        0.9f,
        0.1f,
        fourthRoot,
        0.4f,
        new float[] {0.1f, 1.7f, 0.6f, -0.1f, 0.3f, 0.2f, -0.4f, 0.1f},
        0,
        0.9f);
  }

  private static byte[] randomBytes(int length) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    return bytes;
  }

  private static float[] uneven(int length) {
    float[] samples = new float[length];
    for (int i = 0; i < length; i++) {
      samples[i] = (long) i * i % 17 / 16f;
    }
    return samples;
  }

  /** Returns all the planes, as the exercises so far have left them. */
  public float[] planes() {
    return w.clone();
  }

  public Map<String, Consumer<Kernels>> all() {
    Map<String, Consumer<Kernels>> all = new LinkedHashMap<>();
    all.put(
        "bytes",
        k -> {
          k.samples().narrow(w, X, 255, bytes, N);
          k.samples().widen(w, A, bytes, N);
        });
    all.put(
        "shorts",
        k -> {
          k.samples().narrow(w, X, 65535, shorts, N);
          k.samples().widen(w, A, shorts, N);
        });
    for (int[] planes : PLANE_LISTS) {
      all.put(
          "pixels of " + planes.length,
          k -> {
            k.samples().interleave(w, PACKED, planes, N);
            k.samples().split(w, UNPACKED_PLANES, PACKED, 3, N);
            k.samples().split(w, FOUR_PLANES, PACKED, 4, N);
            k.samples().narrowPixels(w, C + 2 * N, PACKED, planes.length, N);
          });
    }
    all.put(
        "packed bytes",
        k -> {
          k.arithmetic().affine(w, A, X, 255, 0, N);
          k.samples().pack(w, PACKED_PLANES, bytes, N);
          k.samples().unpack(w, UNPACKED_PLANES, bytes, N);
        });
    all.put(
        "keys",
        k -> {
          k.samples().toKeys(scratch, CODES, -255, N);
          k.samples().fromWords(scratch, bytes, 3, N);
          k.samples().unpack(w, UNPACKED_PLANES, bytes, N);
        });
    all.put(
        "addColumns",
        k -> {
          Arrays.fill(w, PACKED, PACKED + 8 * N, 0.5f);
          k.arithmetic().addColumns(w, PACKED, X, 11, RUN_STARTS, table, N);
          k.arithmetic().addHalves(w, PACKED, N);
        });
    all.put("affine2", k -> k.arithmetic().affine2(w, A, X, Y, 0.3f, -0.7f, 0.1f, N));
    all.put("clippedLine", k -> k.arithmetic().clippedLine(w, A, X, LINE, N));
    all.put(
        "anyWithin",
        k -> {
          w[A] = k.arithmetic().anyWithin(w, X, 0.7f, 0.8f, N) ? 1 : 0;
          w[B] = k.arithmetic().anyWithin(w, Y, 8, 9, N) ? 1 : 0;
        });
    all.put(
        "allFinite",
        k -> {
          w[A] = k.arithmetic().allFinite(w, X, N) ? 1 : 0;
          w[B] = k.arithmetic().allFinite(NOT_FINITE, 0, N) ? 1 : 0;
        });
    all.put(
        "tone",
        k -> {
          k.curves().tone(w, A, X, ROOTS, TONES[0], N);
          k.curves().tone(w, B, X, ROOTS, TONES[1], N);
          Arrays.fill(w, ROOTS, ROOTS + PLANE, 0);
        });
    all.put("affine", k -> k.arithmetic().affine(w, A, X, 0.3f, 0.1f, N));
    all.put("affine3", k -> k.arithmetic().affine3(w, A, X, Y, Z, 0.3f, -0.7f, 1.1f, 0.1f, N));
    all.put("addScaled", k -> k.arithmetic().addScaled(w, A, X, 0.3f, N));
    all.put("addScaled4", k -> k.arithmetic().addScaled4(w, A, PLANE_LISTS[3], table, 1, N));
    all.put("multiply", k -> k.arithmetic().multiply(w, A, X, Y, N));
    all.put("divideIfPositive", k -> k.arithmetic().divideIfPositive(w, A, X, Y, N));
    all.put("makeFinite", k -> k.arithmetic().makeFinite(w, A, N));
    all.put("lerp", k -> k.arithmetic().lerp(w, A, X, Y, Z, N));
    all.put("clip", k -> k.arithmetic().clip(w, A, X, 0.1f, 0.9f, N));
    all.put("copyWhereAbove", k -> k.arithmetic().copyWhereAbove(w, A, X, Y, 0.5f, N));
    all.put("fillWhereOutside", k -> k.arithmetic().fillWhereOutside(w, A, 7, X, 0.2f, 0.8f, N));
    all.put("sum", k -> k.formulas().sum(w, A, X, Y, 0.3f, N));
    all.put("divide", k -> k.formulas().divide(w, A, X, Y, N));
    all.put("squareRoot", k -> k.formulas().squareRoot(w, A, X, N));
    all.put("absolute", k -> k.formulas().absolute(w, A, X, N));
    all.put("less", k -> k.formulas().less(w, A, X, Y, N));
    all.put("lessOrEqual", k -> k.formulas().lessOrEqual(w, A, X, Y, N));
    all.put("ifLess", k -> k.formulas().ifLess(w, A, X, Y, Z, X, N));
    all.put(
        "allBetween",
        k -> {
          w[A] = k.formulas().allBetween(w, X, 0.2f, 0.8f, N) ? 1 : 0;
          w[B] = k.formulas().allBetween(w, Y, -9, 9, N) ? 1 : 0;
        });
    all.put(
        "power",
        k -> {
          k.curves().power(w, A, X, 0.9f, 0.1f, 2.4f, 1.1f, -0.1f, N);
          k.curves().power(w, B, X, 1, 0, -0.7f, 1, 0, N);
        });
    all.put("log2", k -> k.curves().log2(w, A, X, N));
    all.put("exp2", k -> k.curves().exp2(w, A, X, N));
    all.put(
        "labCompand",
        k -> {
          k.curves().labCompand(w, A, X, ROOTS, N);
          Arrays.fill(w, ROOTS, ROOTS + N, 0);
        });
    all.put("labExpand", k -> k.curves().labExpand(w, A, X, N));
    all.put("byCode", k -> k.lookups().byCode(w, A, SHORT_TABLE, scratch, N));
    all.put(
        "locateByCode",
        k -> {
          k.lookups().locateByCode(w, A, X, SHORT_TABLE, 3, true, scratch, N);
          k.lookups().locateByCode(w, B, Y, SHORT_TABLE, 7, false, scratch, N);
          w[C] = scratch[N - 1];
        });
    all.put("sampled", k -> k.lookups().sampled(w, A, X, table, scratch, N));
    all.put(
        "halfSampled",
        k -> {
          k.lookups().halfSampled(w, A, X, HALF_TABLE, scratch, N);
          k.arithmetic().affine(w, B, Y, -1e-4f, 0, N);
          k.lookups().halfSampled(w, B, B, HALF_TABLE, scratch, N);
        });
    all.put(
        "sampledPairs",
        k -> {
          k.lookups().sampledPairs(w, A, X, LINE, PAIRS, 0.01f, scratch, N);
          k.lookups().sampledPairs(w, B, X, LONG_LINE, SHORT_TABLE, 0.01f, scratch, N);
        });
    all.put(
        "locateSampled",
        k -> {
          k.lookups().locateSampled(w, A, X, LINE, PAIRS, 33, 3, true, scratch, N);
          k.lookups().locateSampled(w, B, Y, LONG_LINE, SHORT_TABLE, 6, 7, false, scratch, N);
          w[C] = scratch[N - 1];
        });
    all.put(
        "locate",
        k -> {
          k.tables().locate(w, TableKernels.X, X, UNIT_LINE, 3, CUBE.strideX(), true, cells, N);
          k.tables()
              .locate(w, TableKernels.Y, Y, ClippedLine.UNIT, 3, CUBE.strideY(), false, cells, N);
          k.tables()
              .locate(w, TableKernels.Z, Z, ClippedLine.UNIT, 3, CUBE.strideZ(), false, cells, N);
          k.tables().locate(w, TableKernels.BETWEEN, Z, ClippedLine.UNIT, 2, 0, false, cells, N);
        });
    all.put("bilinearPairs", k -> k.tables().bilinearPairs(w, CUBE, table, 0, cells, N));
    all.put("bilinearPairs apart", k -> k.tables().bilinearPairs(w, WIDE_CUBE, table, 0, cells, N));
    all.put("chooseTetrahedra", k -> k.tables().chooseTetrahedra(w, CUBE, cells, N));
    all.put("tetrahedral", k -> k.tables().tetrahedral(w, table, 0, cells, N));
    all.put("tetrahedralPairs", k -> k.tables().tetrahedralPairs(w, table, cells, N));
    all.put("blendPairs", k -> k.tables().blendPairs(w, CUBE.gap(), N));
    return all;
  }
}
