package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.Lanes.INTS;
import static dev.tristim.engine.internal.kernel.Lanes.WIDTH;
import static dev.tristim.engine.internal.kernel.Lanes.load;
import static dev.tristim.engine.internal.kernel.Lanes.round;
import static dev.tristim.engine.internal.kernel.Lanes.toFloats;

import java.util.function.IntBinaryOperator;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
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

  // Between pixels of bytes that lie side by side, and pixels that each fill a word, by the number
  // of channels.
  private static final byte[][] TO_WORDS =
      shuffles((channels, i) -> i / Integer.BYTES * channels + i % Integer.BYTES % channels);
  private static final byte[][] FROM_WORDS =
      shuffles((channels, i) -> i / channels % WIDTH * Integer.BYTES + i % channels);

  private static byte[][] shuffles(IntBinaryOperator source) {
    byte[][] table = new byte[FEW_CHANNELS + 1][Integer.BYTES * WIDTH];
    for (int channels = 1; channels <= FEW_CHANNELS; channels++) {
      for (int i = 0; i < table[channels].length; i++) {
        table[channels][i] = (byte) source.applyAsInt(channels, i);
      }
    }
    return table;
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

  @Override
  public void narrowPixels(float[] w, int target, int packed, int channels, int n) {
    for (int i = 0; i < n; i++) {
      FloatVector.fromArray(FloatVector.SPECIES_128, w, packed + i * channels)
          .intoArray(w, target + i * FEW_CHANNELS);
    }
  }

  @Override
  public void split(float[] w, int[] planes, int packed, int channels, int n) {
    if (channels == 3) {
      VectorTransposes.Three.split(w, planes[0], planes[1], planes[2], packed, n);
    } else {
      VectorTransposes.Four.split(w, planes, packed, n);
    }
  }

  @Override
  public void interleave(float[] w, int packed, int[] planes, int n) {
    switch (planes.length) {
      case 3 -> VectorTransposes.Three.join(w, packed, planes[0], planes[1], planes[2], n);
      case 4 -> VectorTransposes.Four.join(w, packed, planes, n);
      default -> Kernels.SCALAR.samples().interleave(w, packed, planes, n);
    }
  }

  /** Spreads each pixel over a word, whose bytes then come apart by shifts. */
  @Override
  public void unpack(float[] w, int[] planes, byte[] codes, int n) {
    int channels = planes.length;
    VectorShuffle<Byte> toWords =
        ByteVector.fromArray(WORD_BYTES, TO_WORDS[channels], 0).toShuffle();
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
        ByteVector.fromArray(WORD_BYTES, FROM_WORDS[channels], 0).toShuffle();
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
    VectorShuffle<Byte> toWords = ByteVector.fromArray(WORD_BYTES, TO_WORDS[3], 0).toShuffle();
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
        ByteVector.fromArray(WORD_BYTES, FROM_WORDS[bytes], 0).toShuffle();
    for (int i = 0; i < n; i += WIDTH) {
      IntVector.fromArray(INTS, words, i)
          .reinterpretAsBytes()
          .rearrange(fromWords)
          .intoArray(codes, i * bytes);
    }
  }
}
