package dev.tristim.engine.internal.export;

import dev.tristim.engine.internal.bake.Baker;
import dev.tristim.engine.internal.bake.Target;
import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Sampled;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.support.Digests;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Writes a CLF file: node for stage where every stage has one, and otherwise baked. */
final class ClfWriter {
  /** Nodes cannot pin white, so a pin that removes more than rounding needs a baked table. */
  private static final double ROUNDING = 0.002;

  private static final int HALVES = 65536;
  private static final int MAX_SAMPLES = 1 << 20;
  private static final double LARGEST_HALF = 65504;

  /** A clip that changes no colour. */
  private static final Curve.Clip SPACER = new Curve.Clip(-Float.MAX_VALUE, 3e38);

  private final StringBuilder out = new StringBuilder();

  /** Matrices and lines gather here until another kind of node follows. */
  private Matrix pending = Matrix.diagonal(1, 1, 1);

  /** The style of the last node but for matrices, which a reader may merge away. */
  private String lastStyle = "";

  private ClfWriter() {}

  static byte[] write(Chain chain, int gridPoints, Provenance provenance) {
    Chain written = chain;
    if (!chain.stages().stream().allMatch(ClfWriter::hasNode) || needsPin(chain)) {
      Target target = new Target(Target.interpolationFor(chain.input()), false, true, false, true);
      written = Baker.bake(chain, gridPoints, target).toChain(chain.input(), chain.output());
    }
    ClfWriter writer = new ClfWriter();
    written.stages().forEach(writer::stage);
    writer.flush(writer.out.isEmpty());
    String nodes = writer.out.toString();
    String title =
        provenance.title().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    String id = Digests.sha256(nodes.getBytes(StandardCharsets.UTF_8)).substring(0, 32);
    return ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            + ("<ProcessList compCLFversion=\"3.0\" id=\"" + id + "\">\n")
            + ("<Description>" + title + "</Description>\n")
            + nodes
            + "</ProcessList>\n")
        .getBytes(StandardCharsets.UTF_8);
  }

  private static boolean hasNode(Stage stage) {
    return stage.outputs() == 3
        && switch (stage) {
          case Curves _, Matrix _ -> true;
          case Dataflow _ -> false;
          case Table table ->
              IntStream.range(0, table.inputs())
                      .allMatch(a -> table.gridPoints(a) == table.gridPoints(0))
                  && table.gridPoints(0) <= Exporter.MAX_TEXT_POINTS;
        };
  }

  private static boolean needsPin(Chain chain) {
    Pin pin = chain.pin(Pin.Color.WHITE);
    if (pin == null) {
      return false;
    }
    double[] white =
        pin.inputs().stream()
            .mapToDouble(range -> Double.isFinite(range.low()) ? range.low() : range.high())
            .toArray();
    double[] unpinned = Reference.evaluate(chain.withoutPin(Pin.Color.WHITE), white);
    return IntStream.range(0, 3)
        .anyMatch(
            c ->
                Math.abs(unpinned[c] - pin.outputs().get(c))
                    > ROUNDING * chain.output().nominalRange(c).span());
  }

  private void stage(Stage stage) {
    switch (stage) {
      case Matrix matrix -> pending = pending.then(matrix);
      case Curves curves -> curves(curves);
      case Table table -> {
        boolean tetrahedral = table.interpolation() == Table.Interpolation.TETRAHEDRAL;
        int points = table.gridPoints(0);
        open("LUT3D", " interpolation=\"" + (tetrahedral ? "tetrahedral" : "trilinear") + "\"");
        array((points + " ").repeat(3) + 3, points * points * points, 3, i -> table.values()[i]);
        out.append("</LUT3D>\n");
      }
      case Dataflow _ -> throw new IllegalArgumentException("CLF has no node for formulas");
    }
  }

  /** Writes the channels' nodes side by side. If they differ in kind, one table does it all. */
  private void curves(Curves curves) {
    List<List<CurveNode>> channels = curves.curves().stream().map(CurveNodes::of).toList();
    if (!lineUp(channels)) {
      channels = IdleNodes.fill(channels);
    }
    if (!lineUp(channels)) {
      lut(curves.curves(), true);
      return;
    }
    List<ArrayDeque<CurveNode>> queues = channels.stream().map(ArrayDeque::new).toList();
    for (takeLines(queues); !queues.getFirst().isEmpty(); takeLines(queues)) {
      node(queues.stream().map(ArrayDeque::removeFirst).toList());
    }
  }

  private static boolean lineUp(List<List<CurveNode>> channels) {
    List<List<CurveNode>> bent =
        channels.stream()
            .map(
                nodes -> nodes.stream().filter(node -> node.kind() != CurveNode.Kind.LINE).toList())
            .toList();
    List<CurveNode> red = bent.getFirst();
    return bent.stream()
        .allMatch(
            nodes ->
                nodes.size() == red.size()
                    && IntStream.range(0, red.size())
                        .allMatch(i -> red.get(i).joins(nodes.get(i))));
  }

  private void takeLines(List<ArrayDeque<CurveNode>> queues) {
    double[] slopes = {1, 1, 1};
    double[] offsets = new double[3];
    for (int c = 0; c < 3; c++) {
      ArrayDeque<CurveNode> queue = queues.get(c);
      while (!queue.isEmpty()
          && queue.getFirst().kind() == CurveNode.Kind.LINE
          && queue.removeFirst().curve() instanceof Curve.Linear line) {
        slopes[c] *= line.slope();
        offsets[c] = line.valueAt(offsets[c]);
      }
    }
    pending = pending.withScaledOutputs(slopes, offsets);
  }

  private void node(List<CurveNode> channels) {
    CurveNode red = channels.getFirst();
    List<Curve> curves = channels.stream().map(CurveNode::curve).toList();
    switch (red.kind()) {
      case RANGE -> range((Curve.Clip) red.curve());
      case EXPONENT -> formula("Exponent", channels);
      case LOG -> formula("Log", channels);
      case SAMPLES -> lut(curves, false);
      case LINE, HALF_DOMAIN -> lut(curves, true);
    }
  }

  private void range(Curve.Clip clip) {
    boolean floor = clip.low() > -Float.MAX_VALUE;
    boolean ceiling = clip.high() < Float.MAX_VALUE;
    if (!floor && !ceiling) {
      return;
    }
    open("Range", "");
    for (String side : List.of("InValue", "OutValue")) {
      if (floor) {
        out.append("<min" + side + ">" + clip.low() + "</min" + side + ">\n");
      }
      if (ceiling) {
        out.append("<max" + side + ">" + clip.high() + "</max" + side + ">\n");
      }
    }
    out.append("</Range>\n");
  }

  private void formula(String name, List<CurveNode> channels) {
    CurveNode red = channels.getFirst();
    if (mergesWrongly(lastStyle, red.style())) {
      range(SPACER);
    }
    open(name, " style=\"" + red.style() + "\"");
    lastStyle = red.style();
    if (!channels.stream().allMatch(node -> node.attributes().equals(red.attributes()))) {
      for (int c = 0; c < 3; c++) {
        String channel = " channel=\"" + "RGB".charAt(c) + "\"";
        out.append("<" + name + "Params" + channel + channels.get(c).attributes() + "/>\n");
      }
    } else if (!red.attributes().isEmpty()) {
      out.append("<" + name + "Params" + red.attributes() + "/>\n");
    }
    out.append("</" + name + ">\n");
  }

  /** OpenColorIO 2.1 inverts the exponent of a PassThru that it merges with a neighbour. */
  private static boolean mergesWrongly(String first, String second) {
    return first.startsWith("basic")
        && second.startsWith("basic")
        && (first.contains("PassThru") || second.contains("PassThru"));
  }

  private void lut(List<Curve> curves, boolean halfDomain) {
    int size =
        !halfDomain && curves.getFirst() instanceof Sampled sampled
            ? Math.min(sampled.samples().length, MAX_SAMPLES)
            : HALVES;
    float[][] values = new float[3][size];
    for (int c = 0; c < 3; c++) {
      for (int i = 0; i < size; i++) {
        values[c][i] = (float) curves.get(c).valueAt(halfDomain ? half(i) : i / (size - 1.0));
      }
    }
    int columns =
        Arrays.equals(values[0], values[1]) && Arrays.equals(values[0], values[2]) ? 1 : 3;
    open("LUT1D", halfDomain ? " halfDomain=\"true\"" : "");
    array(size + " " + columns, size, columns, i -> values[i % columns][i / columns]);
    out.append("</LUT1D>\n");
  }

  /** NaN and the infinities count as they do in pixels. */
  private static double half(int bits) {
    double value = Float.float16ToFloat((short) bits);
    return Double.isNaN(value) ? 0 : Math.clamp(value, -LARGEST_HALF, LARGEST_HALF);
  }

  private void open(String name, String attributes) {
    flush(false);
    lastStyle = "";
    start(name, attributes);
  }

  private void start(String name, String attributes) {
    out.append("<" + name + " inBitDepth=\"32f\" outBitDepth=\"32f\"" + attributes + ">\n");
  }

  /** Writes the pending matrix, unless it does nothing and the file has other nodes. */
  private void flush(boolean always) {
    Matrix matrix = pending;
    pending = Matrix.diagonal(1, 1, 1);
    boolean shifts = IntStream.range(0, 3).anyMatch(row -> matrix.offset(row) != 0);
    boolean scales =
        IntStream.range(0, 3).anyMatch(c -> Math.abs(matrix.coefficient(c, c) - 1) > 1e-12);
    if (always || shifts || scales || !matrix.isDiagonal()) {
      start("Matrix", "");
      out.append("<Array dim=\"3 " + (shifts ? 4 : 3) + "\">\n");
      for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
          out.append(column == 0 ? "" : " ").append(matrix.coefficient(row, column));
        }
        out.append(shifts ? " " + matrix.offset(row) : "").append('\n');
      }
      out.append("</Array>\n</Matrix>\n");
    }
  }

  private void array(String dimensions, int rows, int columns, IntToDoubleFunction value) {
    out.append("<Array dim=\"" + dimensions + "\">\n");
    Rows.append(out, rows, columns, value);
    out.append("</Array>\n");
  }
}
