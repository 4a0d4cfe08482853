package dev.tristim.engine.internal.stage;

/** The values from {@code low} to {@code high}, both included. */
public record Range(double low, double high) {
  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  public double span() {
    return high - low;
  }
}
