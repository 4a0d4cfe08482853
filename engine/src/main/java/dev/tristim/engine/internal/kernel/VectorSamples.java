package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.Lanes.FLOATS;
import static dev.tristim.engine.internal.kernel.Lanes.INTS;
import static dev.tristim.engine.internal.kernel.Lanes.WIDTH;
import static dev.tristim.engine.internal.kernel.Lanes.clip;
import static dev.tristim.engine.internal.kernel.Lanes.load;
import static dev.tristim.engine.internal.kernel.Lanes.toFloats;

import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

final class VectorSamples implements SampleKernels {
  private static final VectorSpecies<Byte> BYTES =
      VectorSpecies.of(byte.class, VectorShape.forBitSize(Math.max(64, WIDTH * Byte.SIZE)));
  private static final VectorSpecies<Short> SHORTS =
      VectorSpecies.of(short.class, VectorShape.forBitSize(WIDTH * Short.SIZE));

  /** Pixels with more channels than this are moved sample by sample. */
  private static final int MAX_SHUFFLED = 4;

  // For n channels, the pixel and the channel of each sample of a run of WIDTH pixels.
  private static final int[][] PIXEL_OF_SAMPLE =
      samplesOfRun((sample, channels) -> sample / channels);
  private static final int[][] CHANNEL_OF_SAMPLE =
      samplesOfRun((sample, channels) -> sample % channels);

  private static int[][] samplesOfRun(IntBinaryOperator property) {
    return IntStream.rangeClosed(0, MAX_SHUFFLED)
        .mapToObj(
            channels ->
                IntStream.range(0, channels * WIDTH)
                    .map(sample -> property.applyAsInt(sample, channels))
                    .toArray())
        .toArray(int[][]::new);
  }

  @Override
  public void widen(float[] w, int target, byte[] codes, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      IntVector signed =
          (IntVector)
              ByteVector.fromArray(BYTES, codes, i).convertShape(VectorOperators.B2I, INTS, 0);
      toFloats(signed.and(0xff)).intoArray(w, target + i);
    }
  }

  @Override
  public void widen(float[] w, int target, short[] codes, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      IntVector signed =
          (IntVector)
              ShortVector.fromArray(SHORTS, codes, i).convertShape(VectorOperators.S2I, INTS, 0);
      toFloats(signed.and(0xffff)).intoArray(w, target + i);
    }
  }

  @Override
  public void narrow(float[] w, int source, float max, byte[] codes, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      ((ByteVector) round(load(w, source + i), max).convertShape(VectorOperators.I2B, BYTES, 0))
          .intoArray(codes, i);
    }
  }

  @Override
  public void narrow(float[] w, int source, float max, short[] codes, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      ((ShortVector) round(load(w, source + i), max).convertShape(VectorOperators.I2S, SHORTS, 0))
          .intoArray(codes, i);
    }
  }

  private static IntVector round(FloatVector x, float max) {
    return clip(x, 0, max).add(Approximations.ROUNDER).reinterpretAsInts();
  }

  @Override
  public void extract(float[] w, int target, int packed, int channels, int channel, int n) {
    if (channels > MAX_SHUFFLED) {
      Kernels.SCALAR.samples().extract(w, target, packed, channels, channel, n);
    } else {
      extractByShuffle(w, target, packed, channels, channel, n);
    }
  }

  private static void extractByShuffle(
      float[] w, int target, int packed, int channels, int channel, int n) {
    IntVector samples = IntVector.fromArray(INTS, PIXEL_OF_SAMPLE[1], 0).mul(channels).add(channel);
    VectorShuffle<Float> lanes = samples.and(WIDTH - 1).toShuffle().cast(FLOATS);
    FloatVector position = toFloats(samples);
    VectorMask<Float> fromSecond = position.compare(VectorOperators.GE, (float) WIDTH);
    VectorMask<Float> fromThird = position.compare(VectorOperators.GE, 2f * WIDTH);
    VectorMask<Float> fromFourth = position.compare(VectorOperators.GE, 3f * WIDTH);
    for (int i = 0; i < n; i += WIDTH) {
      int run = packed + i * channels;
      load(w, run)
          .rearrange(lanes)
          .blend(load(w, run + WIDTH).rearrange(lanes), fromSecond)
          .blend(load(w, run + 2 * WIDTH).rearrange(lanes), fromThird)
          .blend(load(w, run + 3 * WIDTH).rearrange(lanes), fromFourth)
          .intoArray(w, target + i);
    }
  }

  @Override
  public void interleave(float[] w, int packed, int[] planes, int n) {
    if (planes.length > MAX_SHUFFLED) {
      Kernels.SCALAR.samples().interleave(w, packed, planes, n);
      return;
    }
    for (int part = 0; part < planes.length; part++) {
      interleavePart(w, packed, planes, part * WIDTH, n);
    }
  }

  /** Writes one vector of each run of WIDTH pixels. */
  private static void interleavePart(float[] w, int packed, int[] planes, int firstSample, int n) {
    int channels = planes.length;
    VectorShuffle<Float> pixels =
        IntVector.fromArray(INTS, PIXEL_OF_SAMPLE[channels], firstSample).toShuffle().cast(FLOATS);
    FloatVector channel =
        toFloats(IntVector.fromArray(INTS, CHANNEL_OF_SAMPLE[channels], firstSample));
    VectorMask<Float> isSecond = channel.eq(1f);
    VectorMask<Float> isThird = channel.eq(2f);
    VectorMask<Float> isFourth = channel.eq(3f);
    int first = planes[0];
    int second = planes[1 % channels];
    int third = planes[2 % channels];
    int fourth = planes[3 % channels];
    for (int i = 0; i < n; i += WIDTH) {
      load(w, first + i)
          .rearrange(pixels)
          .blend(load(w, second + i).rearrange(pixels), isSecond)
          .blend(load(w, third + i).rearrange(pixels), isThird)
          .blend(load(w, fourth + i).rearrange(pixels), isFourth)
          .intoArray(w, packed + i * channels + firstSample);
    }
  }
}
