package dev.tristim.engine.internal.kernel;

import static dev.tristim.engine.internal.kernel.Lanes.WIDTH;
import static dev.tristim.engine.internal.kernel.Lanes.load;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

final class VectorFormulas implements FormulaKernels {
  @Override
  public void sum(float[] w, int target, int x, int y, float scale, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, x + i).add(load(w, y + i).mul(scale)).intoArray(w, target + i);
    }
  }

  @Override
  public void divide(float[] w, int target, int x, int y, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, x + i).div(load(w, y + i)).intoArray(w, target + i);
    }
  }

  @Override
  public void squareRoot(float[] w, int target, int x, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, x + i).sqrt().intoArray(w, target + i);
    }
  }

  @Override
  public void absolute(float[] w, int target, int x, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, x + i).abs().intoArray(w, target + i);
    }
  }

  @Override
  public void less(float[] w, int target, int x, int y, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector.zero(Lanes.FLOATS)
          .blend(1f, load(w, x + i).compare(VectorOperators.LT, load(w, y + i)))
          .intoArray(w, target + i);
    }
  }

  @Override
  public void lessOrEqual(float[] w, int target, int x, int y, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector.zero(Lanes.FLOATS)
          .blend(1f, load(w, x + i).compare(VectorOperators.LE, load(w, y + i)))
          .intoArray(w, target + i);
    }
  }

  @Override
  public void ifLess(float[] w, int target, int x, int y, int then, int otherwise, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      load(w, otherwise + i)
          .blend(load(w, then + i), load(w, x + i).lt(load(w, y + i)))
          .intoArray(w, target + i);
    }
  }

  @Override
  public boolean allBetween(float[] w, int x, float low, float high, int n) {
    int inside = 0;
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector lanes = load(w, x + i);
      inside += lanes.compare(VectorOperators.GT, low).and(lanes.lt(high)).trueCount();
    }
    return inside == n;
  }
}
