package dev.tristim.cli.internal.inspect.page;

import dev.tristim.cli.internal.inspect.Words;
import dev.tristim.cli.internal.inspect.measure.Curve;
import dev.tristim.cli.internal.inspect.measure.Point;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** One figure: a plot in SVG, with its title, axes and legend. */
public final class Chart {
  private static final int LEFT = 54;
  private static final int TOP = 10;
  private static final int WIDTH = 252;

  /** A colorant is drawn in its own colour, dark enough to be seen on white. */
  private static final Map<String, String> COLORANTS =
      Map.of(
          "red", "#d22d2d", "green", "#1a9641", "blue", "#2b50d8", "cyan", "#0097cf", "magenta",
          "#d6168b", "yellow", "#c9a400", "black", "#1a1a1a", "orange", "#ec7211", "violet",
          "#7440b8", "paper", "#8a8a8a");

  private static final Map<String, String> INITIALS =
      Map.of(
          "R", "red", "G", "green", "B", "blue", "C", "cyan", "M", "magenta", "Y", "yellow", "K",
          "black");

  private static final List<String> COLORS =
      List.of("#1a1a1a", "#d55e00", "#0072b2", "#009e73", "#b8579a", "#b08900", "#6b4fbb");

  /** Lines differ by these too, for print in grey, and so that equal curves all show. */
  private static final List<String> DASHES = List.of("none", "7 4", "2 4", "10 3 2 3");

  private final String title;
  private final Axis x;
  private final Axis y;
  private final int height;
  private final StringBuilder marks = new StringBuilder();
  private final StringBuilder legend = new StringBuilder();

  private Chart(String title, Axis x, Axis y, int height) {
    this.title = title;
    this.x = x;
    this.y = y;
    this.height = height;
  }

  /** Returns an empty chart with the same scale both ways. */
  static Chart square(String title, Axis x, Axis y) {
    return new Chart(title, x, y, WIDTH);
  }

  /** Returns curves over a vertical axis that spans at least the given range. */
  public static String lines(
      String title, String across, String up, double low, double high, List<Curve> curves) {
    List<Point> points = curves.stream().flatMap(curve -> curve.points().stream()).toList();
    if (points.isEmpty()) {
      return Html.element("p", title + ": there are no values to plot.");
    }
    double start = points.getFirst().x();
    Axis x = Axis.covering(across, start, start, points.stream().mapToDouble(Point::x));
    Axis y = Axis.covering(up, low, high, points.stream().mapToDouble(Point::y)).rounded();
    Chart chart = new Chart(title, x, y, 200);
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      String name = INITIALS.getOrDefault(curve.name(), curve.name().toLowerCase(Locale.ROOT));
      String color = COLORANTS.getOrDefault(name, COLORS.get(i % COLORS.size()));
      String paint =
          "fill=\"none\" stroke=\"%s\" stroke-dasharray=\"%s\""
              .formatted(color, DASHES.get(i % DASHES.size()));
      chart.draw(curve.name(), paint, chart.path(curve.points()));
    }
    return chart.markup();
  }

  /** Adds closed outlines, painted by the given attributes. */
  Chart shapes(String name, String paint, List<List<Point>> outlines) {
    draw(
        outlines.isEmpty() ? name + ": none" : name,
        paint,
        Html.join(outlines, it -> path(it) + "Z"));
    return this;
  }

  private void draw(String name, String paint, String path) {
    marks.append("<path class=\"mark\" %s d=\"%s\"/>\n".formatted(paint, path));
    legend
        .append("<li><svg viewBox=\"0 0 26 8\" aria-hidden=\"true\">")
        .append("<path class=\"mark\" %s d=\"M0 4H26\"/></svg>".formatted(paint))
        .append(Html.escape(name))
        .append("</li>");
  }

  private String path(List<Point> points) {
    return points.isEmpty()
        ? ""
        : points.stream()
            .map(point -> across(point.x()) + " " + up(point.y()))
            .collect(Collectors.joining(" ", "M", ""));
  }

  private String across(double value) {
    return Words.number(LEFT + WIDTH * x.share(value), 1);
  }

  private String up(double value) {
    return Words.number(TOP + height * (1 - y.share(value)), 1);
  }

  String markup() {
    int bottom = TOP + height;
    StringBuilder svg = new StringBuilder();
    for (double tick : x.ticks()) {
      svg.append(rule(tick, "M" + across(tick) + " " + TOP + "v" + height));
      svg.append(text("x=\"%s\" y=\"%s\"".formatted(across(tick), bottom + 15), x.text(tick)));
    }
    for (double tick : y.ticks()) {
      svg.append(rule(tick, "M" + LEFT + " " + up(tick) + "h" + WIDTH));
      svg.append(
          text(
              "class=\"end\" x=\"%s\" y=\"%s\" dy=\"4\"".formatted(LEFT - 5, up(tick)),
              y.text(tick)));
    }
    svg.append(text("x=\"%s\" y=\"%s\"".formatted(LEFT + WIDTH / 2, bottom + 32), x.label()));
    svg.append(
        text("transform=\"translate(12 %s) rotate(-90)\"".formatted(TOP + height / 2), y.label()));
    return """
        <figure>%s
        <svg viewBox="0 0 320 %s" role="img" aria-label="%s">%s
        %s</svg><ul class="legend">%s</ul></figure>
        """
        .formatted(
            Html.element("figcaption", title),
            bottom + 38,
            Html.escape(title + ": " + y.label() + " against " + x.label()),
            svg,
            marks,
            legend);
  }

  private static String rule(double tick, String path) {
    return "<path class=\"%s\" d=\"%s\"/>".formatted(tick == 0 ? "zero" : "grid", path);
  }

  private static String text(String place, String text) {
    return "<text " + place + ">" + Html.escape(text) + "</text>";
  }
}
