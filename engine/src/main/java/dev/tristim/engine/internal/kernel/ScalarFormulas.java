package dev.tristim.engine.internal.kernel;

final class ScalarFormulas implements FormulaKernels {
  @Override
  public void sum(float[] w, int target, int x, int y, float scale, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[x + i] + w[y + i] * scale;
    }
  }

  @Override
  public void divide(float[] w, int target, int x, int y, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[x + i] / w[y + i];
    }
  }

  @Override
  public void squareRoot(float[] w, int target, int x, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = (float) Math.sqrt(w[x + i]);
    }
  }

  @Override
  public void absolute(float[] w, int target, int x, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = Math.abs(w[x + i]);
    }
  }

  @Override
  public void less(float[] w, int target, int x, int y, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[x + i] < w[y + i] ? 1 : 0;
    }
  }

  @Override
  public void lessOrEqual(float[] w, int target, int x, int y, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[x + i] <= w[y + i] ? 1 : 0;
    }
  }

  @Override
  public void ifLess(float[] w, int target, int x, int y, int then, int otherwise, int n) {
    for (int i = 0; i < n; i++) {
      w[target + i] = w[x + i] < w[y + i] ? w[then + i] : w[otherwise + i];
    }
  }

  @Override
  public boolean allBetween(float[] w, int x, float low, float high, int n) {
    for (int i = 0; i < n; i++) {
      if (!(w[x + i] > low && w[x + i] < high)) {
        return false;
      }
    }
    return true;
  }
}
