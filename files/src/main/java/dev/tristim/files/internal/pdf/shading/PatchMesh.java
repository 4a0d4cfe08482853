package dev.tristim.files.internal.pdf.shading;

import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.shading.Table.Check;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSDictionary;
import org.jspecify.annotations.Nullable;

/**
 * Types 6 and 7 with colours at their corners (8.7.4.5.7 and 8.7.4.5.8). Each patch is cut into
 * rows and columns of patches that lie exactly on it.
 */
final class PatchMesh implements Gradient {
  private static final int AT_ONCE = 32;
  private static final int MOST_PARTS = 64 * 64;

  /** The patches of a mesh share this many parts evenly, and each may have four. */
  private static final int SHARED_PARTS = 1 << 18;

  private static final List<Check> CHECKS = Check.scattered(8);

  private final Source source;
  private final int type;
  private final int points;
  private int count;
  private Point least = new Point(0, 0);
  private Point most = new Point(1, 1);

  PatchMesh(Source source, int type) {
    this.source = source;
    this.type = type;
    points = type == 6 ? 12 : 16;
  }

  @Override
  public boolean allColors(Predicate<float[]> visitor) {
    return allBatches(
        16 * AT_ONCE,
        batch ->
            visitor.test(Colors.join(batch.stream().flatMap(p -> p.colors().stream()).toList())));
  }

  @Override
  public COSDictionary converted(Conversion conversion) {
    allBatches(AT_ONCE, this::survey);
    int parts = Math.clamp(SHARED_PARTS / Math.max(1, count), 4, MOST_PARTS);
    int floats = 2 * source.space().components() + 3 * conversion.components();
    Source.reserve(source.memory(), 2.0 * Float.BYTES * floats * parts * Math.min(count, AT_ONCE));
    try (MeshWriter out = new MeshWriter(source, type, least, most, conversion)) {
      allBatches(
          AT_ONCE,
          batch -> {
            List<Table> tables =
                batch.stream()
                    .map(
                        patch ->
                            new Table(patch::color, 2, 2, CHECKS, Subdivision.TOLERANCE, parts))
                    .toList();
            Table.fit(tables, conversion);
            for (int i = 0; i < batch.size(); i++) {
              source.supervisor().checkpoint();
              conversion.missedBy(tables.get(i).error());
              write(batch.get(i), tables.get(i), out);
            }
            return true;
          });
      return out.stream();
    }
  }

  /** The inner points of a Coons patch, which its parts come near, may lie outside Decode. */
  private boolean survey(List<Patch> batch) {
    count += batch.size();
    for (Patch patch : batch) {
      for (Point point : patch.points()) {
        least = new Point(Math.min(least.x(), point.x()), Math.min(least.y(), point.y()));
        most = new Point(Math.max(most.x(), point.x()), Math.max(most.y(), point.y()));
      }
    }
    return true;
  }

  /** Where a patch folds over itself, a larger v lies on top, and then a larger u. */
  private void write(Patch patch, Table table, MeshWriter out) {
    double width = 1.0 / table.columns();
    double height = 1.0 / table.rows();
    for (int v = 0; v < table.rows(); v++) {
      for (int u = 0; u < table.columns(); u++) {
        List<float[]> corners =
            List.of(
                table.node(u, v),
                table.node(u, v + 1),
                table.node(u + 1, v + 1),
                table.node(u + 1, v));
        Patch part = patch.part(u * width, (u + 1) * width, v * height, (v + 1) * height, corners);
        out.startRecord();
        for (int i = 0; i < points; i++) {
          out.point(part.stated(i));
        }
        part.colors().forEach(out::color);
      }
    }
  }

  private boolean allBatches(int size, Predicate<List<Patch>> visitor) {
    try (MeshReader in = new MeshReader(source)) {
      return Stream.iterate(next(in, null), Objects::nonNull, last -> next(in, last))
          .gather(Gatherers.windowFixed(size))
          .allMatch(visitor);
    }
  }

  private @Nullable Patch next(MeshReader in, @Nullable Patch last) {
    int flag = in.flag();
    List<Point> stated = new ArrayList<>();
    List<float[]> colors = new ArrayList<>();
    if (flag > 0 && last != null) {
      for (int i = 0; i < 4; i++) {
        stated.add(last.stated((3 * flag + i) % 12));
      }
      colors.add(last.colors().get(flag));
      colors.add(last.colors().get((flag + 1) % 4));
    }
    while (stated.size() < points) {
      stated.add(in.point());
    }
    while (colors.size() < 4) {
      colors.add(in.color());
    }
    if (!in.endRecord()) {
      return null;
    }
    if (flag > 0 && last == null) {
      throw new PdfException("a mesh has an edge flag that refers to no edge");
    }
    return Patch.of(stated, colors);
  }
}
