package dev.tristim.cli.internal.inspect.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Finds the outer edge of a tangle of segments, hollows and islands included. They are drawn on a
 * grid, each of whose cells keeps a true point of a segment, and the drawing is walked around.
 */
final class Outline {
  private static final int CELLS = 400;

  /** Two empty cells on each side keep every neighbour within the grid. */
  private static final int SIDE = CELLS + 5;

  /** Clockwise from the left. Those at even places share a side with the cell. */
  private static final int[] NEIGHBORS = {
    -1, -SIDE - 1, -SIDE, -SIDE + 1, 1, SIDE + 1, SIDE, SIDE - 1
  };

  private final Map<Integer, Point> drawn = new HashMap<>();
  private final BitSet outside = new BitSet();
  private final double cellSize;

  record Segment(Point from, Point to) {}

  private Outline(List<Segment> segments) {
    List<Point> ends = segments.stream().flatMap(it -> Stream.of(it.from, it.to)).toList();
    DoubleSummaryStatistics x = ends.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics y = ends.stream().mapToDouble(Point::y).summaryStatistics();
    cellSize = Math.max(1, Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin())) / CELLS;
    for (Segment segment : segments) {
      int steps = 1 + (int) (segment.from.distance(segment.to) / cellSize);
      for (int step = 0; step <= steps; step++) {
        Point point = segment.from.towards(segment.to, (double) step / steps);
        int column = 2 + (int) ((point.x() - x.getMin()) / cellSize);
        int row = 2 + (int) ((point.y() - y.getMin()) / cellSize);
        drawn.putIfAbsent(row * SIDE + column, point);
      }
    }
  }

  static List<List<Point>> around(List<Segment> segments) {
    return segments.isEmpty() ? List.of() : new Outline(segments).trace();
  }

  private List<List<Point>> trace() {
    BitSet walls = new BitSet();
    drawn.keySet().forEach(walls::set);
    flood(0, 2, walls);
    List<List<Point>> outlines = new ArrayList<>();
    for (int start = outside.nextClearBit(0);
        start < SIDE * SIDE;
        start = outside.nextClearBit(start)) {
      outlines.add(walk(start));
      flood(start, 1, new BitSet());
    }
    return outlines;
  }

  /** Counts as outside all that can be reached by every neighbour, or by every second one. */
  private void flood(int start, int stride, BitSet walls) {
    int[] pending = new int[SIDE * SIDE];
    int count = 0;
    pending[count++] = start;
    outside.set(start);
    while (count > 0) {
      int cell = pending[--count];
      for (int way = 0; way < NEIGHBORS.length; way += stride) {
        int next = cell + NEIGHBORS[way];
        if (next >= 0 && next < SIDE * SIDE && !outside.get(next) && !walls.get(next)) {
          outside.set(next);
          pending[count++] = next;
        }
      }
    }
  }

  /** Goes around a shape from its first cell, with the outside on the left hand. */
  private List<Point> walk(int start) {
    List<Point> points = new ArrayList<>(List.of(Objects.requireNonNull(drawn.get(start))));
    int firstWay = turn(start, 0);
    int cell = start;
    int way = firstWay;
    while (way >= 0) {
      cell += NEIGHBORS[way];
      Point point = drawn.get(cell);
      if (point != null && point.distance(points.getLast()) > 2 * cellSize) {
        points.add(point);
      }
      way = turn(cell, way + 5);
      if (cell == start && way == firstWay) {
        break;
      }
    }
    return points;
  }

  /** Returns the first way, clockwise from the given one, that stays on the shape; or -1. */
  private int turn(int cell, int from) {
    for (int way = from; way < from + NEIGHBORS.length; way++) {
      if (!outside.get(cell + NEIGHBORS[way % NEIGHBORS.length])) {
        return way % NEIGHBORS.length;
      }
    }
    return -1;
  }
}
