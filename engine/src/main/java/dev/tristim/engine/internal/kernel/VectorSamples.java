package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.Lanes.FLOATS;
import static dev.tristim.engine.internal.kernel.Lanes.INTS;
import static dev.tristim.engine.internal.kernel.Lanes.WIDTH;
import static dev.tristim.engine.internal.kernel.Lanes.load;
import static dev.tristim.engine.internal.kernel.Lanes.round;
import static dev.tristim.engine.internal.kernel.Lanes.toFloats;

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

  private static final VectorSpecies<Byte> WORD_BYTES = INTS.withLanes(byte.class);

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

  @Override
  public void narrowPixels(float[] w, int target, int packed, int channels, int n) {
    for (int i = 0; i < n; i++) {
      FloatVector.fromArray(FloatVector.SPECIES_128, w, packed + i * channels)
          .intoArray(w, target + i * FEW_CHANNELS);
    }
  }

  /**
   * Shuffling is dear, so the loads are shifted until blending them puts no two pixels in one lane.
   */
  @Override
  public void extract(float[] w, int target, int packed, int channels, int channel, int n) {
    VectorShuffle<Float> lanes =
        IntVector.fromArray(INTS, Shuffles.LANE_OF_PIXEL[channels], 0).toShuffle().cast(FLOATS);
    FloatVector part = toFloats(IntVector.fromArray(INTS, Shuffles.PART_OF_LANE[channels], 0));
    VectorMask<Float> fromSecond = part.eq(1f);
    VectorMask<Float> fromThird = part.eq(2f);
    VectorMask<Float> fromFourth = part.eq(3f);
    int step = WIDTH - Shuffles.shift(channels);
    for (int i = 0; i < n; i += WIDTH) {
      int run = packed + channel + i * channels;
      load(w, run)
          .blend(load(w, run + step), fromSecond)
          .blend(load(w, run + 2 * step), fromThird)
          .blend(load(w, run + 3 * step), fromFourth)
          .rearrange(lanes)
          .intoArray(w, target + i);
    }
  }

  @Override
  public void interleave(float[] w, int packed, int[] planes, int n) {
    if (planes.length > FEW_CHANNELS) {
      Kernels.SCALAR.samples().interleave(w, packed, planes, n);
      return;
    }
    if (planes.length == 3) {
      interleaveThree(w, packed, planes[0], planes[1], planes[2], n);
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
        IntVector.fromArray(INTS, Shuffles.PIXEL_OF_SAMPLE[channels], firstSample)
            .toShuffle()
            .cast(FLOATS);
    FloatVector channel =
        toFloats(IntVector.fromArray(INTS, Shuffles.CHANNEL_OF_SAMPLE[channels], firstSample));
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

  /** Three shares no factor with the width, so one shuffle of a plane suits all three vectors. */
  private static void interleaveThree(float[] w, int packed, int x, int y, int z, int n) {
    VectorShuffle<Float> ofX =
        IntVector.fromArray(INTS, Shuffles.PIXEL_OF_THIRD_LANE, 0).toShuffle().cast(FLOATS);
    VectorShuffle<Float> ofY =
        IntVector.fromArray(INTS, Shuffles.PIXEL_OF_THIRD_LANE, WIDTH).toShuffle().cast(FLOATS);
    VectorShuffle<Float> ofZ =
        IntVector.fromArray(INTS, Shuffles.PIXEL_OF_THIRD_LANE, 2 * WIDTH).toShuffle().cast(FLOATS);
    FloatVector first = toFloats(IntVector.fromArray(INTS, Shuffles.CHANNEL_OF_SAMPLE[3], 0));
    FloatVector second = toFloats(IntVector.fromArray(INTS, Shuffles.CHANNEL_OF_SAMPLE[3], WIDTH));
    FloatVector third =
        toFloats(IntVector.fromArray(INTS, Shuffles.CHANNEL_OF_SAMPLE[3], 2 * WIDTH));
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector xs = load(w, x + i).rearrange(ofX);
      FloatVector ys = load(w, y + i).rearrange(ofY);
      FloatVector zs = load(w, z + i).rearrange(ofZ);
      int run = packed + 3 * i;
      xs.blend(ys, first.eq(1f)).blend(zs, first.eq(2f)).intoArray(w, run);
      xs.blend(ys, second.eq(1f)).blend(zs, second.eq(2f)).intoArray(w, run + WIDTH);
      xs.blend(ys, third.eq(1f)).blend(zs, third.eq(2f)).intoArray(w, run + 2 * WIDTH);
    }
  }

  /** Spreads each pixel over a word, whose bytes then come apart by shifts. */
  @Override
  public void unpack(float[] w, int[] planes, byte[] codes, int n) {
    int channels = planes.length;
    VectorShuffle<Byte> toWords =
        ByteVector.fromArray(WORD_BYTES, Shuffles.TO_WORDS[channels], 0).toShuffle();
    int first = planes[0];
    int second = planes[1 % channels];
    int third = planes[2 % channels];
    int fourth = planes[3 % channels];
    for (int i = 0; i < n; i += WIDTH) {
      IntVector words =
          ByteVector.fromArray(WORD_BYTES, codes, i * channels)
              .rearrange(toWords)
              .reinterpretAsInts();
      // Last first, so that a channel that the pixel lacks is overwritten.
      toFloats(words.lanewise(VectorOperators.LSHR, 24)).intoArray(w, fourth + i);
      toFloats(words.lanewise(VectorOperators.LSHR, 16).and(0xff)).intoArray(w, third + i);
      toFloats(words.lanewise(VectorOperators.LSHR, 8).and(0xff)).intoArray(w, second + i);
      toFloats(words.and(0xff)).intoArray(w, first + i);
    }
  }

  @Override
  public void pack(float[] w, int[] planes, byte[] codes, int n) {
    int channels = planes.length;
    VectorShuffle<Byte> fromWords =
        ByteVector.fromArray(WORD_BYTES, Shuffles.FROM_WORDS[channels], 0).toShuffle();
    int first = planes[0];
    int second = planes[1 % channels];
    int third = planes[2 % channels];
    int fourth = planes[3 % channels];
    for (int i = 0; i < n; i += WIDTH) {
      round(load(w, first + i), 255)
          .and(0xff)
          .or(round(load(w, second + i), 255).and(0xff).lanewise(VectorOperators.LSHL, 8))
          .or(round(load(w, third + i), 255).lanewise(VectorOperators.LSHL, 16))
          .or(round(load(w, fourth + i), 255).lanewise(VectorOperators.LSHL, 24))
          .reinterpretAsBytes()
          .rearrange(fromWords)
          .intoArray(codes, i * channels);
    }
  }

  @Override
  public void toKeys(int[] keys, byte[] codes, int factor, int n) {
    VectorShuffle<Byte> toWords =
        ByteVector.fromArray(WORD_BYTES, Shuffles.TO_WORDS[3], 0).toShuffle();
    for (int i = 0; i < n; i += WIDTH) {
      ByteVector.fromArray(WORD_BYTES, codes, 3 * i)
          .rearrange(toWords)
          .reinterpretAsInts()
          .mul(factor)
          .and(0xffffff)
          .intoArray(keys, i);
    }
  }

  @Override
  public void fromWords(int[] words, byte[] codes, int bytes, int n) {
    VectorShuffle<Byte> fromWords =
        ByteVector.fromArray(WORD_BYTES, Shuffles.FROM_WORDS[bytes], 0).toShuffle();
    for (int i = 0; i < n; i += WIDTH) {
      IntVector.fromArray(INTS, words, i)
          .reinterpretAsBytes()
          .rearrange(fromWords)
          .intoArray(codes, i * bytes);
    }
  }
}
