package dev.tristim.files.internal.pdf.shading;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.pdf.color.Recoloring;
import dev.tristim.files.internal.pdf.color.Space;
import java.util.Arrays;

/** Converts the colours of one shading, and keeps the facts about what is written. */
final class Conversion {
  private static final int COLORS_AT_ONCE = 1 << 14;

  private final Recoloring recoloring;
  private final int inputs;
  private final Supervisor supervisor;
  private double highestInk = Double.NaN;
  private double largestError;
  private long objects = 1;

  Conversion(Recoloring recoloring, Space space, Supervisor supervisor) {
    this.recoloring = recoloring;
    this.inputs = space.components();
    this.supervisor = supervisor;
  }

  int components() {
    return recoloring.components();
  }

  /** Returns the least and the most of each component of a result. */
  float[] range() {
    float[] range = new float[2 * components()];
    for (int i = 1; i < range.length; i += 2) {
      range[i] = 1;
    }
    return range;
  }

  float[] convert(float[] colors) {
    int count = colors.length / inputs;
    float[] results = new float[count * components()];
    for (int from = 0; from < count; from += COLORS_AT_ONCE) {
      supervisor.checkpoint();
      int to = Math.min(count, from + COLORS_AT_ONCE);
      float[] part = recoloring.convert(Arrays.copyOfRange(colors, from * inputs, to * inputs));
      System.arraycopy(part, 0, results, from * components(), part.length);
    }
    return results;
  }

  /** Returns whether colours print with no ink but black. */
  boolean blackAlone(float[] colors) {
    if (components() != 4) {
      return components() == 1;
    }
    float[] results = convert(colors);
    for (int i = 0; i < results.length; i += 4) {
      if (results[i] + results[i + 1] + results[i + 2] > 1e-3) {
        return false;
      }
    }
    return true;
  }

  /** Counts results towards the highest ink, and returns whether they are inks at all. */
  boolean measure(float[] results) {
    float[] one = new float[components()];
    for (int i = 0; i < results.length; i += one.length) {
      System.arraycopy(results, i, one, 0, one.length);
      double ink = recoloring.ink(one);
      if (Double.isNaN(highestInk) || ink > highestInk) {
        highestInk = ink;
      }
    }
    return !Double.isNaN(highestInk);
  }

  double highestInk() {
    return highestInk;
  }

  /** Records how far from the converted colours something that is written lies, from 0 to 1. */
  void missedBy(double error) {
    largestError = Math.max(largestError, error);
  }

  double largestError() {
    return largestError;
  }

  /** Records a new object, which stays in memory until the file is saved. */
  void madeObject() {
    objects++;
  }

  long objects() {
    return objects;
  }
}
