package dev.tristim.files.internal.pdf.shading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.Notice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes are compared with the formulas of 8.7.4.5.5 to 8.7.4.5.8, place by place. */
class MeshTest extends ShadingCase {
  private static final String RGB = "/ColorSpace/DeviceRGB/Decode[0 255 0 255 0 1 0 1 0 1]";

  /** The tolerance holds at the places that are tested, and a little more between them. */
  private static final float CLOSE = 0.02f;

  /** A vertex or a patch as it was written. */
  private record Written(List<Point> points, List<float[]> inks) {}

  private List<Written> convert(String entries, String bytes, int points, int colors)
      throws IOException {
    String depths = "/BitsPerFlag 8/BitsPerCoordinate 8/BitsPerComponent 8";
    String data =
        Stream.of(bytes.trim().split("\\s+"))
            .map(n -> Character.toString(Integer.parseInt(n)))
            .collect(Collectors.joining());
    return read(convert(pdf.stream(depths + entries, data)).shading(), points, colors);
  }

  private static List<Written> read(COSDictionary mesh, int points, int colors) throws IOException {
    float[] decode = mesh.getCOSArray(COSName.DECODE).toFloatArray();
    ByteBuffer in = ByteBuffer.wrap(((COSStream) mesh).createInputStream().readAllBytes());
    List<Written> all = new ArrayList<>();
    while (in.hasRemaining()) {
      assertThat(in.get()).isZero();
      Written one = new Written(new ArrayList<>(), new ArrayList<>());
      while (one.points().size() < points) {
        double x =
            decode[0]
                + ((double) decode[1] - decode[0])
                    * Integer.toUnsignedLong(in.getInt())
                    / 0xFFFF_FFFFL;
        double y =
            decode[2]
                + ((double) decode[3] - decode[2])
                    * Integer.toUnsignedLong(in.getInt())
                    / 0xFFFF_FFFFL;
        one.points().add(new Point(x, y));
      }
      while (one.inks().size() < colors) {
        one.inks()
            .add(
                new float[] {
                  in.getChar() / 65535f,
                  in.getChar() / 65535f,
                  in.getChar() / 65535f,
                  in.getChar() / 65535f
                });
      }
      all.add(one);
    }
    return all;
  }

  private static float[] mean(List<float[]> inks) {
    float[] mean = new float[4];
    for (float[] each : inks) {
      for (int i = 0; i < 4; i++) {
        mean[i] += each[i] / inks.size();
      }
    }
    return mean;
  }

  /** Checks a square whose red is x, green y, and blue 1 - x. */
  private void checkSquare(List<Written> vertices) {
    double area = 0;
    Map<Set<Point>, Integer> edges = new HashMap<>();
    for (int i = 0; i < vertices.size(); i += 3) {
      List<Written> three = vertices.subList(i, i + 3);
      Point a = three.get(0).points().getFirst();
      Point b = three.get(1).points().getFirst();
      Point c = three.get(2).points().getFirst();
      area += Math.abs((b.x() - a.x()) * (c.y() - a.y()) - (c.x() - a.x()) * (b.y() - a.y())) / 2;
      Stream.of(Set.of(a, b), Set.of(b, c), Set.of(c, a))
          .forEach(edge -> edges.merge(edge, 1, Integer::sum));
      double x = (a.x() + b.x() + c.x()) / 3 / 255;
      double y = (a.y() + b.y() + c.y()) / 3 / 255;
      assertThat(mean(three.stream().map(v -> v.inks().getFirst()).toList()))
          .containsExactly(inks(x, y, 1 - x), within(CLOSE));
    }
    assertThat(area).isCloseTo(255 * 255, within(0.01));
    edges.forEach(
        (edge, uses) -> {
          boolean outer =
              Stream.of(0.0, 255.0)
                  .anyMatch(
                      side ->
                          edge.stream().allMatch(p -> p.x() == side)
                              || edge.stream().allMatch(p -> p.y() == side));
          assertThat(uses).as("triangles along %s", edge).isEqualTo(outer ? 1 : 2);
        });
    assertThat(notices).extracting(Notice::code).doesNotContain("PDF_GRADIENT_SOFTENED");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0 0 0 0 255  0 255 0 255 0 0  0 0 255 0 255 255  1 255 255 255 255 0",
        "0 255 0 255 0 0  0 0 0 0 0 255  0 0 255 0 255 255  2 255 255 255 255 0  10",
      })
  void trianglesAreCutWithNoCrack(String data) throws IOException {
    checkSquare(convert("/ShadingType 4" + RGB, data, 1, 1));
  }

  @Test
  void aLatticeBecomesTriangles() throws IOException {
    String data =
        "0 0 0 0 255  255 0 255 0 0  0 51 0 51 255  255 51 255 51 0  0 255 0 255 255  255 255 255 255 0";
    checkSquare(convert("/ShadingType 5/VerticesPerRow 2" + RGB, data, 1, 1));
  }

  @Test
  void indicesAreLookedUpBeforeTheyAreMixed() throws IOException {
    String space =
        "/ColorSpace[/Indexed/DeviceRGB 3<FFFF00 0000FF 00FFFF FF0000>]/Decode[0 255 0 255 0 255]";
    checkSquare(
        convert(
            "/ShadingType 5/VerticesPerRow 2" + space, "0 0 1  255 0 3  0 255 2  255 255 0", 1, 1));
  }

  @Test
  void eachVertexIsPaddedToAByte() throws IOException {
    // Two bits of flag, one for each coordinate and one for each component.
    String entries = "/ShadingType 4/BitsPerFlag 2/BitsPerCoordinate 1/BitsPerComponent 1" + RGB;
    byte[] data = {0b00_00_001_1, 0b00_10_100_1, 0b00_01_011_1, 0b01_11_110_1};
    checkSquare(read(convert(pdf.stream(entries, data)).shading(), 1, 1));
  }

  @Test
  void aLaterTriangleStaysOnTop() throws IOException {
    String data =
        "0 0 0 255 0 0  0 255 0 0 255 0  0 0 255 0 0 255  0 9 9 0 0 0  0 50 9 0 0 0  0 9 50 0 0 0";
    List<Written> vertices = convert("/ShadingType 4" + RGB, data, 1, 1);
    assertThat(vertices).hasSizeGreaterThan(6);
    assertThat(vertices.getLast().inks().getFirst()).containsExactly(inks(0, 0, 0), within(1e-4f));
  }

  @Test
  void refusesAFirstFlagThatSharesAnEdge() {
    assertThatThrownBy(() -> convert("/ShadingType 4" + RGB, "1 0 0 0 0 0", 1, 1))
        .hasMessageContaining("refers to no edge");
  }

  private static double bernstein(int i, double t) {
    return (i % 3 == 0 ? 1 : 3) * Math.pow(t, i) * Math.pow(1 - t, 3 - i);
  }

  /** Returns one coordinate of a Coons or a tensor surface, from points in the stream's order. */
  private static double surface(double[] p, double u, double v) {
    int[][] grid = {{0, 1, 2, 3}, {11, 12, 13, 4}, {10, 15, 14, 5}, {9, 8, 7, 6}};
    double sum = 0;
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4 && p.length == 16; j++) {
        sum += p[grid[i][j]] * bernstein(i, u) * bernstein(j, v);
      }
      if (p.length == 12) {
        sum += bernstein(i, u) * ((1 - v) * p[grid[i][0]] + v * p[grid[i][3]]);
        sum += bernstein(i, v) * ((1 - u) * p[grid[0][i]] + u * p[grid[3][i]]);
      }
    }
    return p.length == 16
        ? sum
        : sum - (1 - v) * ((1 - u) * p[0] + u * p[9]) - v * ((1 - u) * p[3] + u * p[6]);
  }

  private static Point surface(List<Point> points, double u, double v) {
    return new Point(
        surface(points.stream().mapToDouble(Point::x).toArray(), u, v),
        surface(points.stream().mapToDouble(Point::y).toArray(), u, v));
  }

  private static double distance(Point a, Point b) {
    return Math.hypot(a.x() - b.x(), a.y() - b.y());
  }

  private static String text(List<Point> points) {
    return points.stream()
        .map(p -> (int) p.x() + " " + (int) p.y() + " ")
        .collect(Collectors.joining());
  }

  /** The second patch is wild: it folds, and as a Coons patch it leaves the range of Decode. */
  @ParameterizedTest
  @CsvSource({"6, 12, 1, 3", "6, 12, 2, 6", "6, 12, 3, 9", "7, 16, 1, 3", "7, 16, 3, 9"})
  void patchesKeepTheirSurfaceAndTheirOrder(int type, int size, int flag, int shared)
      throws IOException {
    Random random = new Random(flag);
    List<Point> first =
        Stream.generate(() -> new Point(random.nextInt(256), random.nextInt(256)))
            .limit(size)
            .toList();
    List<Point> second = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      second.add(
          i < 4
              ? first.get((shared + i) % 12)
              : new Point(i % 3 == 0 ? 0 : 255, random.nextInt(256)));
    }
    int[] reds = {200, 201, 202, 203, 200};
    String data =
        "0 %s 200 99 0  201 99 0  202 99 0  203 99 0  %d %s 0 99 255  255 99 255"
            .formatted(text(first), flag, text(second.subList(4, size)));
    List<Written> parts = convert("/ShadingType " + type + RGB, data, size, 4);
    for (int i = 0; i < size; i++) {
      assertThat(distance(parts.getFirst().points().get(i), first.get(i))).isLessThan(1e-5);
    }
    parts.removeFirst();
    int columns = 1;
    while (distance(parts.get(columns - 1).points().get(9), second.get(9)) > 1e-5) {
      columns++;
    }
    int rows = parts.size() / columns;
    assertThat(parts).hasSizeGreaterThan(4);
    for (int i = 0; i < parts.size(); i++) {
      int row = i / columns;
      Point expected = surface(second, (i % columns + 0.3) / columns, (row + 0.6) / rows);
      assertThat(distance(surface(parts.get(i).points(), 0.3, 0.6), expected)).isLessThan(1e-5);
      double u = (i % columns + 0.5) / columns;
      double v = (row + 0.5) / rows;
      double red = (1 - u) * ((1 - v) * reds[flag] + v * reds[flag + 1]) / 255 + u * (1 - v);
      assertThat(mean(parts.get(i).inks()))
          .containsExactly(inks(red, 99 / 255.0, u), within(CLOSE));
    }
  }
}
