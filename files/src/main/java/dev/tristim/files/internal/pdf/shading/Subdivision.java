package dev.tristim.files.internal.pdf.shading;

import dev.tristim.files.internal.io.Memory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts triangles until mixing their converted colours is close to converting their mixed ones. An
 * edge is halved for all the triangles that share it, or for none, so that no crack can open.
 */
final class Subdivision {
  static final double TOLERANCE = 0.01;

  /** Colours this close, as a share of their range, need nothing between them. */
  static final double CLOSE = 1 / 255.0;

  private static final int MOST_ROUNDS = 24;
  private static final int TESTED_AT_ONCE = 512;
  private static final int ALONG_AN_EDGE = 3;

  private final Source source;
  private final Conversion conversion;
  private final Memory memory;
  private final double triangleBytes;
  private final Set<Edge> halved = new HashSet<>();
  private final Set<Triangle> starred = new HashSet<>();

  /** An edge by its place alone, from whichever end it is seen. */
  private record Edge(Point from, Point to) {
    static Edge of(Triangle triangle, int i) {
      Point a = triangle.vertex(i).point;
      Point b = triangle.vertex(i + 1).point;
      return a.x() < b.x() || (a.x() == b.x() && a.y() < b.y()) ? new Edge(a, b) : new Edge(b, a);
    }
  }

  Subdivision(Source source, Conversion conversion, Memory memory, double vertexBytes) {
    this.source = source;
    this.conversion = conversion;
    this.memory = memory;
    this.triangleBytes = vertexBytes + 96;
  }

  /** Returns no more than so many triangles, each in the turn of the one that it is cut from. */
  List<Triangle> of(List<Triangle> triangles, int most) {
    Source.reserve(memory, 20 * TESTED_AT_ONCE * triangleBytes);
    List<Triangle> all = triangles;
    List<Triangle> fresh = triangles;
    for (int round = 0; ; round++) {
      halved.clear();
      starred.clear();
      double error = 0;
      for (int i = 0; i < fresh.size(); i += TESTED_AT_ONCE) {
        error = Math.max(error, mark(fresh.subList(i, Math.min(fresh.size(), i + TESTED_AT_ONCE))));
      }
      int more = all.stream().mapToInt(this::gain).sum();
      if (more == 0 || all.size() + more > most || round == MOST_ROUNDS) {
        conversion.missedBy(error);
        return all;
      }
      Source.reserve(memory, more * triangleBytes);
      List<Triangle> finer = new ArrayList<>(all.size() + more);
      List<Vertex> added = new ArrayList<>();
      fresh = new ArrayList<>();
      for (Triangle triangle : all) {
        List<Triangle> parts = cut(triangle, added);
        finer.addAll(parts);
        if (parts.size() > 1) {
          fresh.addAll(parts);
        }
      }
      Vertex.convert(added, conversion);
      all = finer;
    }
  }

  /** Marks the edges and the insides that are too far off, and returns the largest error. */
  private double mark(List<Triangle> some) {
    List<Triangle> tested =
        some.stream().filter(t -> IntStream.range(0, 3).anyMatch(i -> span(t, i) > CLOSE)).toList();
    List<Vertex> probes = new ArrayList<>();
    for (Triangle triangle : tested) {
      Vertex centre = triangle.centre();
      for (int i = 0; i < 3; i++) {
        for (int step = 1; step <= ALONG_AN_EDGE; step++) {
          probes.add(
              triangle.vertex(i).towards(triangle.vertex(i + 1), step / (ALONG_AN_EDGE + 1.0)));
        }
        probes.add(centre.towards(triangle.vertex(i), 0.25));
      }
    }
    float[] truth = conversion.convert(Colors.join(probes.stream().map(v -> v.color).toList()));
    double largest = 0;
    int at = 0;
    for (Triangle triangle : tested) {
      for (int i = 0; i < 3; i++) {
        for (int step = 0; step <= ALONG_AN_EDGE; step++, at++) {
          double error = Colors.difference(probes.get(at).result, truth, at);
          largest = Math.max(largest, error);
          if (error > TOLERANCE && step == ALONG_AN_EDGE) {
            starred.add(triangle);
          } else if (error > TOLERANCE && span(triangle, i) > CLOSE) {
            halved.add(Edge.of(triangle, i));
          }
        }
      }
    }
    return largest;
  }

  private double span(Triangle triangle, int edge) {
    return source.distance(triangle.vertex(edge).color, triangle.vertex(edge + 1).color);
  }

  /** Returns how many triangles more there are once one is cut. */
  private int gain(Triangle triangle) {
    int edges =
        (int) IntStream.range(0, 3).filter(i -> halved.contains(Edge.of(triangle, i))).count();
    return edges == 0 && starred.contains(triangle) ? 2 : edges;
  }

  private List<Triangle> cut(Triangle triangle, List<Vertex> added) {
    int first = -1;
    @Nullable Vertex[] middles = new Vertex[3];
    for (int i = 0; i < 3; i++) {
      if (halved.contains(Edge.of(triangle, i))) {
        Vertex middle = triangle.vertex(i).towards(triangle.vertex(i + 1), 0.5);
        middles[i] = middle;
        added.add(middle);
        first = first < 0 || span(triangle, i) > span(triangle, first) ? i : first;
      }
    }
    if (first < 0 && starred.contains(triangle)) {
      Vertex centre = triangle.centre();
      added.add(centre);
      return IntStream.range(0, 3)
          .mapToObj(i -> new Triangle(triangle.vertex(i), triangle.vertex(i + 1), centre))
          .toList();
    }
    if (first < 0) {
      return List.of(triangle);
    }
    // The longest edge in colour is halved first, and then what is left of each half.
    Vertex a = triangle.vertex(first);
    Vertex b = triangle.vertex(first + 1);
    Vertex c = triangle.vertex(first + 2);
    Vertex middle = Objects.requireNonNull(middles[first]);
    List<Triangle> parts = new ArrayList<>(halves(b, middles[(first + 1) % 3], c, middle));
    parts.addAll(halves(c, middles[(first + 2) % 3], a, middle));
    return parts;
  }

  private static List<Triangle> halves(
      Vertex from, @Nullable Vertex middle, Vertex to, Vertex opposite) {
    return middle == null
        ? List.of(new Triangle(from, to, opposite))
        : List.of(new Triangle(from, middle, opposite), new Triangle(middle, to, opposite));
  }
}
