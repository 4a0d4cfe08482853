package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.pdf.color.Space;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSBase;
import org.jspecify.annotations.Nullable;

/** Gathers what a content stream paints, in its own coordinates. */
final class Facts {
  /** Any transform leaves the coarsest pixel among the longest few, unless it is very uneven. */
  private static final int KEPT_EDGES = 16;

  /** The space in which the input paints something, and that in which the output does. */
  record Restated(Space stated, COSBase written) {}

  private final Set<Space> spaces = new HashSet<>();
  private final Set<Restated> restated = new LinkedHashSet<>();
  private final List<double[]> pixelEdges = new ArrayList<>();
  private double highestInk = -1;
  private boolean transparent;

  void addColor(Space space, double ink) {
    spaces.add(space);
    // NaN, for colours that are not inks, is never greater.
    highestInk = ink > highestInk ? ink : highestInk;
  }

  void addRestated(Space stated, @Nullable COSBase written) {
    if (written != null) {
      restated.add(new Restated(stated, written));
    }
  }

  Set<Restated> restated() {
    return restated;
  }

  void addTransparency(boolean found) {
    transparent |= found;
  }

  /** An image of one row or column is a rule or a fill, and has no resolution that way. */
  void addImage(int width, int height, AffineTransform matrix) {
    if (width > 1) {
      addEdge(new double[] {1.0 / width, 0}, matrix);
    }
    if (height > 1) {
      addEdge(new double[] {0, 1.0 / height}, matrix);
    }
  }

  /** Adds the facts of something that is painted here under a matrix, or at an unknown size. */
  void add(Facts inner, @Nullable AffineTransform matrix) {
    spaces.addAll(inner.spaces);
    restated.addAll(inner.restated);
    highestInk = Math.max(highestInk, inner.highestInk);
    transparent |= inner.transparent;
    if (matrix != null) {
      inner.pixelEdges.forEach(edge -> addEdge(edge, matrix));
    }
  }

  private void addEdge(double[] edge, AffineTransform matrix) {
    double[] placed = new double[2];
    matrix.deltaTransform(edge, 0, placed, 0, 1);
    if (length(placed) > 0 && Double.isFinite(length(placed))) {
      pixelEdges.add(placed);
    }
    if (pixelEdges.size() == 2 * KEPT_EDGES) {
      pixelEdges.sort(Comparator.comparingDouble(Facts::length));
      pixelEdges.subList(0, KEPT_EDGES).clear();
    }
  }

  private static double length(double[] edge) {
    return Math.sqrt(edge[0] * edge[0] + edge[1] * edge[1]);
  }

  boolean hasColors() {
    return !spaces.isEmpty();
  }

  /** Takes the size of the page's unit in points. */
  PageFacts ofPage(double unit) {
    return new PageFacts(
        spaces.stream().map(Space::label).distinct().sorted().toList(),
        spaces.stream().flatMap(space -> space.spots().stream()).distinct().sorted().toList(),
        highestInk < 0 ? null : highestInk,
        pixelEdges.stream()
            .map(edge -> 72 / (unit * length(edge)))
            .min(Double::compare)
            .orElse(null),
        transparent);
  }
}
