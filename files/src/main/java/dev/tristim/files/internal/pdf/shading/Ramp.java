package dev.tristim.files.internal.pdf.shading;

import dev.tristim.files.internal.pdf.function.FunctionWriter;
import dev.tristim.files.internal.pdf.function.PdfFunction;
import dev.tristim.files.internal.pdf.shading.Table.Check;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.pdfbox.cos.COSDictionary;

/**
 * Colours that are a function of one number: axial and radial shadings, and meshes with a function.
 * The new function has a table for each stretch between hard stops.
 */
final class Ramp implements Gradient {
  private static final double TOLERANCE = 0.003;
  private static final int PROBES = 251;
  private static final int MOST_CORNERS = 1 << 14;
  private static final int MOST_STRETCHES = 1 << 11;
  private static final int MOST_CELLS = 1 << 10;
  private static final List<Check> SCATTERED = Check.scattered(32);

  private final Source source;
  private final PdfFunction function;
  private final float from;
  private final float to;

  /** A change within this distance is a hard stop. */
  private final float narrow;

  private final NavigableSet<Float> corners = new TreeSet<>();
  private final NavigableMap<Float, float[]> probes = new TreeMap<>();

  /** A part of the domain. It is sampled from start to end, and reaches to the next one's start. */
  private record Stretch(float start, float end) {}

  Ramp(Source source, float first, float last) {
    this.source = source;
    function = source.function(1);
    from = Math.min(first, last);
    to = Math.max(first, last);
    narrow = Math.max(to * 1e-6f - from * 1e-6f, Math.max(Math.ulp(from), Math.ulp(to)));
    Source.reserve(source.memory(), 1 << 16);
    function.corners(from, to, this::addCorner);
    for (int i = 0; i <= PROBES; i++) {
      probe(between(from, to, (double) i / PROBES));
    }
    for (float corner : corners) {
      probe(corner - narrow);
      probe(corner);
      probe(corner + narrow);
    }
  }

  private void addCorner(double corner) {
    if (corners.size() < MOST_CORNERS && corners.add((float) corner)) {
      Source.reserve(source.memory(), 384 + 24 * source.space().components());
    }
  }

  private void probe(float input) {
    probes.computeIfAbsent(Math.clamp(input, from, to), this::color);
  }

  private float[] color(float input) {
    return source.color(function.at(input));
  }

  private static float between(float start, float end, double share) {
    return (float) (start * (1 - share) + end * share);
  }

  @Override
  public boolean allColors(Predicate<float[]> visitor) {
    return visitor.test(Colors.join(List.copyOf(probes.values())));
  }

  @Override
  public COSDictionary converted(Conversion conversion) {
    NavigableMap<Float, COSDictionary> parts = new TreeMap<>();
    Deque<Stretch> open = new ArrayDeque<>(stretches());
    while (!open.isEmpty()) {
      Stretch stretch = open.remove();
      Table table = table(stretch);
      Table.fit(List.of(table), conversion);
      boolean wide = stretch.end() - stretch.start() > 4 * narrow;
      if (table.error() > TOLERANCE && wide && parts.size() + open.size() + 1 < MOST_STRETCHES) {
        float middle = middle(stretch);
        open.add(new Stretch(stretch.start(), middle));
        open.add(new Stretch(middle, stretch.end()));
      } else {
        conversion.missedBy(wide ? table.error() : 0);
        // A hard stop at the very end, which Extend shows, needs some width.
        parts.put(
            Math.max(from, Math.min(stretch.start(), to - narrow / 2 - Math.ulp(to))),
            part(table, conversion));
      }
    }
    if (parts.size() == 1 && from == 0 && to == 1) {
      return source.with(parts.firstEntry().getValue());
    }
    float[] edges = new float[parts.size() + 1];
    int count = 0;
    for (float start : parts.keySet()) {
      edges[count++] = start;
    }
    edges[count] = to > from ? to : Math.nextUp(to + 1);
    return source.with(FunctionWriter.stitched(edges, List.copyOf(parts.values())));
  }

  /** Returns the stretches between hard stops. */
  private List<Stretch> stretches() {
    List<Stretch> stops = new ArrayList<>();
    Map.Entry<Float, float[]> last = probes.firstEntry();
    for (Map.Entry<Float, float[]> next : probes.entrySet()) {
      source.supervisor().checkpoint();
      findStops(last.getKey(), last.getValue(), next.getKey(), next.getValue(), stops);
      last = next;
    }
    List<Stretch> stretches = new ArrayList<>();
    float start = from;
    for (Stretch stop : stops) {
      stretches.add(new Stretch(start, stop.start()));
      start = stop.end();
    }
    stretches.add(new Stretch(start, to));
    return stretches;
  }

  /** Halves every change of colour, which ends it unless it is a jump. */
  private void findStops(float start, float[] first, float end, float[] last, List<Stretch> stops) {
    if (source.distance(first, last) <= TOLERANCE || stops.size() + 1 >= MOST_STRETCHES) {
      return;
    }
    if (end - start <= 2 * narrow) {
      stops.add(new Stretch(start, end));
      return;
    }
    float middle = between(start, end, 0.5);
    float[] color = color(middle);
    findStops(start, first, middle, color, stops);
    findStops(middle, color, end, last, stops);
  }

  private NavigableSet<Float> cornersOf(Stretch stretch) {
    return corners.subSet(stretch.start(), false, stretch.end(), false);
  }

  private Table table(Stretch stretch) {
    List<Check> checks = new ArrayList<>(SCATTERED);
    double width = (double) stretch.end() - stretch.start();
    for (float corner : cornersOf(stretch)) {
      checks.add(new Check(((double) corner - stretch.start()) / width, 0));
    }
    return new Table(
        (u, _) -> color(between(stretch.start(), stretch.end(), u)),
        64,
        0,
        checks,
        TOLERANCE,
        MOST_CELLS);
  }

  /** Returns where to cut a stretch that no one table fits: at its middle corner, if it has any. */
  private float middle(Stretch stretch) {
    List<Float> inner = List.copyOf(cornersOf(stretch));
    return inner.isEmpty()
        ? between(stretch.start(), stretch.end(), 0.5)
        : inner.get(inner.size() / 2);
  }

  private COSDictionary part(Table table, Conversion conversion) {
    conversion.measure(table.values());
    conversion.madeObject();
    return table.columns() == 1
        ? FunctionWriter.linear(table.node(0, 0), table.node(1, 0))
        : FunctionWriter.sampled(
            source.streams(),
            new float[] {0, 1},
            conversion.range(),
            new int[] {table.columns() + 1},
            table.values());
  }
}
