package dev.tristim.files.internal.pdf.shading;

import dev.tristim.files.internal.pdf.function.FunctionWriter;
import dev.tristim.files.internal.pdf.function.PdfFunction;
import dev.tristim.files.internal.pdf.shading.Table.Check;
import java.util.List;
import java.util.function.Predicate;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

/** Type 1: colours that are a function of two numbers, which becomes a table (8.7.4.5.2). */
final class Plane implements Gradient {
  private static final double TOLERANCE = 0.004;
  private static final int MOST_CELLS = 512 * 512;
  private static final List<Check> CHECKS = Check.scattered(1024);

  private final Source source;
  private final PdfFunction function;
  private final float[] domain;

  Plane(Source source) {
    this.source = source;
    function = source.function(2);
    float[] stated = source.numbers(COSName.DOMAIN, 4, 0, 1, 0, 1);
    domain =
        new float[] {
          Math.min(stated[0], stated[1]), Math.max(stated[0], stated[1]),
          Math.min(stated[2], stated[3]), Math.max(stated[2], stated[3])
        };
  }

  private Table table() {
    return new Table(this::color, 32, 32, CHECKS, TOLERANCE, MOST_CELLS);
  }

  private float[] color(double u, double v) {
    if (u == 0) {
      source.supervisor().checkpoint();
    }
    return source.color(
        function.at(
            (float) (domain[0] * (1 - u) + domain[1] * u),
            (float) (domain[2] * (1 - v) + domain[3] * v)));
  }

  @Override
  public boolean allColors(Predicate<float[]> visitor) {
    return visitor.test(table().colors());
  }

  @Override
  public COSDictionary converted(Conversion conversion) {
    int floats = 2 * source.space().components() + 3 * conversion.components();
    Source.reserve(source.memory(), (double) Float.BYTES * floats * MOST_CELLS);
    Table table = table();
    Table.fit(List.of(table), conversion);
    conversion.measure(table.values());
    if (Math.max(table.columns(), table.rows()) < Table.LONGEST) {
      conversion.missedBy(table.error());
    }
    conversion.madeObject();
    int[] size = {table.columns() + 1, table.rows() + 1};
    return source.with(
        FunctionWriter.sampled(source.streams(), domain, conversion.range(), size, table.values()));
  }
}
