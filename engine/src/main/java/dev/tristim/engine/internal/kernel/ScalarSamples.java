package dev.tristim.engine.internal.kernel;

final class ScalarSamples implements SampleKernels {
  @Override
  public void widen(float[] w, int target, byte[] codes, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = Byte.toUnsignedInt(codes[i]);
    }
  }

  @Override
  public void widen(float[] w, int target, short[] codes, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = Short.toUnsignedInt(codes[i]);
    }
  }

  @Override
  public void narrow(float[] w, int source, float max, byte[] codes, int n) {
    for (int i = 0; i < n; i++) {
      codes[i] = (byte) round(w[source + i], max);
    }
  }

  @Override
  public void narrow(float[] w, int source, float max, short[] codes, int n) {
    for (int i = 0; i < n; i++) {
      codes[i] = (short) round(w[source + i], max);
    }
  }

  private static int round(float x, float max) {
    return Float.floatToRawIntBits(ScalarArithmetic.clip(x, 0, max) + Approximations.ROUNDER);
  }

  @Override
  public void split(float[] w, int[] planes, int packed, int channels, int n) {
    for (int channel = 0; channel < planes.length; channel++) {
      int plane = planes[channel];
      for (int i = 0; i < n; i++) {
        w[plane + i] = w[packed + i * channels + channel];
      }
    }
  }

  @Override
  public void interleave(float[] w, int packed, int[] planes, int n) {
    for (int channel = 0; channel < planes.length; channel++) {
      for (int i = 0; i < n; i++) {
        w[packed + i * planes.length + channel] = w[planes[channel] + i];
      }
    }
  }

  @Override
  public void unpack(float[] w, int[] planes, byte[] codes, int n) {
    for (int channel = 0; channel < planes.length; channel++) {
      int plane = planes[channel];
      for (int i = 0; i < n; i++) {
        w[plane + i] = Byte.toUnsignedInt(codes[i * planes.length + channel]);
      }
    }
  }

  @Override
  public void pack(float[] w, int[] planes, byte[] codes, int n) {
    for (int channel = 0; channel < planes.length; channel++) {
      int plane = planes[channel];
      for (int i = 0; i < n; i++) {
        codes[i * planes.length + channel] = (byte) round(w[plane + i], 255);
      }
    }
  }

  @Override
  public void narrowPixels(float[] w, int target, int packed, int channels, int n) {
    for (int i = 0; i < n; i++) {
      for (int channel = 0; channel < FEW_CHANNELS; channel++) {
        w[target + i * FEW_CHANNELS + channel] = w[packed + i * channels + channel];
      }
    }
  }

  @Override
  public void toKeys(int[] keys, byte[] codes, int factor, int n) {
    for (int i = 0; i < n; i++) {
      int pixel = (codes[3 * i] & 0xff) | (codes[3 * i + 1] & 0xff) << 8 | codes[3 * i + 2] << 16;
      keys[i] = pixel * factor & 0xffffff;
    }
  }

  @Override
  public void fromWords(int[] words, byte[] codes, int bytes, int n) {
    for (int b = 0; b < bytes; b++) {
      for (int i = 0; i < n; i++) {
        codes[i * bytes + b] = (byte) (words[i] >> (Byte.SIZE * b));
      }
    }
  }
}
