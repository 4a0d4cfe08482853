package dev.tristim.files.internal.pdf.image;

/** Turns colours into samples. */
final class Rounding {
  /** Of a code: what arithmetic in floats may have lost. */
  private static final double SLACK = 0.02;

  private Rounding() {}

  /**
   * Returns the nearest samples of values from 0 to 1.
   *
   * @param limited whether they are inks under a limit, whose sum rounding must then not raise
   */
  static byte[] samples(float[] colors, Layout layout, boolean limited) {
    byte[] samples = new byte[colors.length * layout.sampleBytes()];
    double[] exact = new double[layout.components()];
    int[] codes = new int[exact.length];
    for (int at = 0; at < colors.length; at += codes.length) {
      double excess = 0;
      for (int c = 0; c < codes.length; c++) {
        exact[c] = Math.clamp(colors[at + c], 0.0, 1.0) * layout.maxCode();
        codes[c] = (int) Math.round(exact[c]);
        excess += codes[c] - exact[c];
      }
      for (; limited && excess > SLACK; excess--) {
        int raised = 0;
        for (int c = 1; c < codes.length; c++) {
          raised = codes[c] - exact[c] > codes[raised] - exact[raised] ? c : raised;
        }
        codes[raised]--;
      }
      for (int c = 0; c < codes.length; c++) {
        layout.put(samples, at + c, codes[c]);
      }
    }
    return samples;
  }
}
