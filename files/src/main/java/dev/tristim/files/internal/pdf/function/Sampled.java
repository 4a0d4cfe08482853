package dev.tristim.files.internal.pdf.function;

import java.util.function.DoubleConsumer;

/** Type 0: a table, interpolated linearly whatever its Order, as viewers do (7.10.2). */
final class Sampled implements PdfFunction {
  private final Intervals domain;
  private final Intervals range;
  private final Intervals encode;
  private final Intervals decode;
  private final int[] size;
  private final int bits;
  private final byte[] table;
  private final Work work;

  Sampled(
      Intervals domain,
      Intervals range,
      Intervals encode,
      Intervals decode,
      int[] size,
      int bits,
      byte[] table,
      Work work) {
    this.domain = domain;
    this.range = range;
    this.encode = encode;
    this.decode = decode;
    this.size = size;
    this.bits = bits;
    this.table = table;
    this.work = work;
  }

  @Override
  public int inputs() {
    return size.length;
  }

  @Override
  public int outputs() {
    return range.count();
  }

  @Override
  public float[] at(float... inputs) {
    double[] place = new double[size.length];
    for (int i = 0; i < place.length; i++) {
      place[i] =
          Math.clamp(encode.at(i, domain.share(i, domain.clip(i, inputs[i]))), 0, size[i] - 1);
    }
    double[] sums = new double[outputs()];
    add(place, size.length - 1, 0, 1, sums);
    float[] result = new float[sums.length];
    for (int j = 0; j < result.length; j++) {
      result[j] = range.clip(j, decode.at(j, sums[j] / ((1L << bits) - 1)));
    }
    return result;
  }

  private void add(double[] place, int axis, long index, double weight, double[] sums) {
    if (axis < 0) {
      work.spend(sums.length);
      for (int j = 0; j < sums.length; j++) {
        sums[j] += weight * (double) sample(index * sums.length + j);
      }
      return;
    }
    int below = (int) place[axis];
    double beyond = place[axis] - below;
    add(place, axis - 1, index * size[axis] + below, weight * (1 - beyond), sums);
    if (beyond > 0) {
      add(place, axis - 1, index * size[axis] + below + 1, weight * beyond, sums);
    }
  }

  private long sample(long index) {
    long end = (index + 1) * bits;
    long value = 0;
    for (int at = (int) (index * bits / 8); at * 8L < end; at++) {
      value = value << 8 | (table[at] & 255);
    }
    return (value >> (-end & 7)) & ((1L << bits) - 1);
  }

  @Override
  public void corners(double from, double to, DoubleConsumer found) {
    work.spend(size[0]);
    for (int i = 0; i < size[0]; i++) {
      double input = domain.at(0, encode.share(0, i));
      if (input > from && input < to) {
        found.accept(input);
      }
    }
  }
}
