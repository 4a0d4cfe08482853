package dev.tristim.engine.internal.stage;

import java.util.List;

/**
 * Gives pixels whose every input lies in a range a fixed result, whatever the stages make of them.
 */
public record Pin(Color color, List<Range> inputs, List<Double> outputs) {
  /** What is pinned. A chain has at most one pin for each, and no input is in two. */
  public enum Color {
    WHITE,
    BLACK
  }
}
