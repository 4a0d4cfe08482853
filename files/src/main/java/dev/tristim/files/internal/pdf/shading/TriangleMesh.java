package dev.tristim.files.internal.pdf.shading;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/**
 * Types 4 and 5 with colours at their vertices (8.7.4.5.5 and 8.7.4.5.6). Both become type 4, since
 * a lattice cannot be finer in one place alone.
 */
final class TriangleMesh implements Gradient {
  private static final int AT_ONCE = 1 << 12;

  /** A mesh may grow to four times its triangles, and this many more. */
  private static final int SPARE = 1 << 16;

  private final Source source;
  private final boolean lattice;

  TriangleMesh(Source source, boolean lattice) {
    this.source = source;
    this.lattice = lattice;
    Source.reserve(source.memory(), 3 * AT_ONCE * vertexBytes());
  }

  private double vertexBytes() {
    return 112 + 4 * source.space().components();
  }

  @Override
  public boolean allColors(Predicate<float[]> visitor) {
    return allBatches(
        batch -> visitor.test(Colors.join(vertices(batch).stream().map(v -> v.color).toList())));
  }

  @Override
  public COSDictionary converted(Conversion conversion) {
    long[] count = {0};
    allBatches(batch -> (count[0] += batch.size()) > 0);
    double growth = 4 + (double) SPARE / Math.max(1, count[0]);
    try (MeshWriter out = new MeshWriter(source, 4, new Point(0, 0), new Point(1, 1), conversion)) {
      allBatches(
          batch -> {
            Vertex.convert(vertices(batch), conversion);
            try (Memory memory = source.memory().part()) {
              Subdivision subdivision = new Subdivision(source, conversion, memory, vertexBytes());
              subdivision
                  .of(batch, (int) (growth * batch.size()))
                  .forEach(each -> write(each, out));
            }
            return true;
          });
      return out.stream();
    }
  }

  private static void write(Triangle triangle, MeshWriter out) {
    for (int i = 0; i < 3; i++) {
      out.startRecord();
      out.point(triangle.vertex(i).point);
      out.color(triangle.vertex(i).result);
    }
  }

  private static List<Vertex> vertices(List<Triangle> triangles) {
    return triangles.stream().flatMap(t -> Stream.of(t.a(), t.b(), t.c())).distinct().toList();
  }

  private boolean allBatches(Predicate<List<Triangle>> visitor) {
    try (MeshReader in = new MeshReader(source);
        Memory memory = source.memory().part()) {
      Stream<Triangle> triangles =
          lattice
              ? lattice(in, memory)
              : Stream.iterate(next(in, null), Objects::nonNull, last -> next(in, last));
      return triangles.gather(Gatherers.windowFixed(AT_ONCE)).allMatch(visitor);
    }
  }

  private static @Nullable Triangle next(MeshReader in, @Nullable Triangle last) {
    int flag = in.flag();
    Vertex first = vertex(in);
    if (first == null) {
      return null;
    }
    if (flag == 0) {
      in.flag();
      Vertex second = vertex(in);
      in.flag();
      Vertex third = vertex(in);
      return second == null || third == null ? null : new Triangle(first, second, third);
    }
    if (last == null || flag == 3) {
      throw new PdfException("a mesh has an edge flag that refers to no edge");
    }
    return new Triangle(flag == 1 ? last.b() : last.a(), last.c(), first);
  }

  private static @Nullable Vertex vertex(MeshReader in) {
    Vertex vertex = new Vertex(in.point(), in.color());
    return in.endRecord() ? vertex : null;
  }

  private Stream<Triangle> lattice(MeshReader in, Memory memory) {
    int width = source.entries().getInt(COSName.VERTICES_PER_ROW);
    if (width < 2) {
      throw new PdfException("a lattice has a VerticesPerRow under 2");
    }
    Source.reserve(memory, 3.0 * width * vertexBytes());
    return Stream.generate(() -> vertex(in))
        .takeWhile(Objects::nonNull)
        .gather(Gatherers.windowFixed(width))
        .filter(row -> row.size() == width)
        .gather(Gatherers.windowSliding(2))
        .filter(rows -> rows.size() == 2)
        .mapMulti(
            (rows, triangles) -> {
              List<Vertex> upper = rows.getFirst();
              List<Vertex> lower = rows.getLast();
              for (int i = 1; i < width; i++) {
                triangles.accept(new Triangle(upper.get(i - 1), upper.get(i), lower.get(i - 1)));
                triangles.accept(new Triangle(upper.get(i), lower.get(i - 1), lower.get(i)));
              }
            });
  }
}
