package dev.tristim.engine.internal.kernel;

/** Moves samples between integers and floats, and between pixels and planes. */
public interface SampleKernels {
  /** Elements that may be read or overwritten after the end of the packed side. */
  int SLACK = 4 * Kernels.LANE_MULTIPLE;

  /** Pixels of up to this many channels are moved by shuffles. */
  int FEW_CHANNELS = 4;

  /** Converts unsigned bytes to floats. */
  void widen(float[] w, int target, byte[] codes, int n);

  /** Converts unsigned shorts to floats. */
  void widen(float[] w, int target, short[] codes, int n);

  /** Clips to 0..max and rounds to the nearest code, ties to even. */
  void narrow(float[] w, int source, float max, byte[] codes, int n);

  /** Clips to 0..max and rounds to the nearest code, ties to even. */
  void narrow(float[] w, int source, float max, short[] codes, int n);

  /**
   * Copies the first {@link #FEW_CHANNELS} samples of each packed pixel, as pixels of that many.
   */
  void narrowPixels(float[] w, int target, int packed, int channels, int n);

  /** Copies the first channels of packed pixels, of three or {@link #FEW_CHANNELS}, to planes. */
  void split(float[] w, int[] planes, int packed, int channels, int n);

  /** Packs planes into pixels. */
  void interleave(float[] w, int packed, int[] planes, int n);

  /** {@link #widen} and {@link #split} in one, for pixels of a few bytes. */
  void unpack(float[] w, int[] planes, byte[] codes, int n);

  /** {@link #interleave} and {@link #narrow} to 255 in one, for pixels of a few bytes. */
  void pack(float[] w, int[] planes, byte[] codes, int n);

  /** Reads pixels of three bytes as little-endian numbers, and multiplies those modulo 2^24. */
  void toKeys(int[] keys, byte[] codes, int factor, int n);

  /** Writes the low bytes of each word, one to four, as a pixel. */
  void fromWords(int[] words, byte[] codes, int bytes, int n);
}
