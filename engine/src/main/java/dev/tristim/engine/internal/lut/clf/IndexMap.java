package dev.tristim.engine.internal.lut.clf;

import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.curve.Polyline;
import dev.tristim.engine.internal.lut.text.Decimals;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.Arrays;

/** Version 2's pairs of an input value and the table entry that it leads to. */
final class IndexMap {
  private static final int MAX_PAIRS = 4096;
  private static final int MAX_LENGTH = 64 * MAX_PAIRS;

  private final double[] inputs;
  private final double[] entries;

  private IndexMap(int pairs) {
    inputs = new double[pairs];
    entries = new double[pairs];
  }

  /** Reads the element just entered. */
  static IndexMap read(ProcessNode node) {
    if (!node.source.dialect.legacy()) {
      throw Errors.invalid("IndexMap is allowed only up to version 2: use a Range node");
    }
    String dim = node.source.xml.attributes().get("dim");
    StringBuilder text = new StringBuilder();
    node.source.xml.text(
        (piece, _) ->
            Errors.checkLimit(text.append(piece).length(), MAX_LENGTH, "characters of IndexMap"));
    node.show("IndexMap", text.toString());
    String[] pairs =
        String.join(" ", text.toString().strip().split("\\s+", -1))
            .replaceAll(" ?@ ?", "@")
            .split(" ", -1);
    Errors.checkLimit(pairs.length, MAX_PAIRS, "pairs of IndexMap");
    if (pairs.length < 2 || (dim != null && Decimals.parse(dim) != pairs.length)) {
      throw Errors.invalid("IndexMap needs two or more pairs, as many as its dim says");
    }
    IndexMap map = new IndexMap(pairs.length);
    for (int i = 0; i < pairs.length; i++) {
      String[] pair = pairs[i].split("@", -1);
      if (pair.length != 2) {
        throw Errors.invalid("%s in IndexMap is not value@index", Text.quote(pairs[i]));
      }
      map.inputs[i] = node.source.numbers.finite("IndexMap", pair[0]) / node.in.scale;
      map.entries[i] = node.source.numbers.finite("IndexMap", pair[1]);
      if (i > 0 && map.inputs[i] <= map.inputs[i - 1]) {
        throw Errors.invalid("the values of IndexMap must rise");
      }
    }
    return map;
  }

  /** Returns the curve from the node's input to 0..1 along a table of this length. */
  Curve toTable(int length) {
    if (Arrays.stream(entries).anyMatch(entry -> entry < 0 || entry > length - 1)) {
      throw Errors.invalid("the indices of IndexMap must be from 0 to %d", length - 1);
    }
    int last = inputs.length - 1;
    Curve toUnit = RangeNode.map(inputs[0], inputs[last], 0, 1);
    if (inputs.length == 2) {
      return Curve.sequence(
          toUnit,
          Curve.Clip.UNIT,
          RangeNode.map(0, 1, entries[0] / (length - 1), entries[1] / (length - 1)));
    }
    float[] xs = new float[inputs.length];
    float[] ys = new float[inputs.length];
    for (int i = 0; i <= last; i++) {
      xs[i] = (float) ((inputs[i] - inputs[0]) / (inputs[last] - inputs[0]));
      ys[i] = (float) (entries[i] / (length - 1));
    }
    return Curve.sequence(toUnit, new Polyline(xs, ys));
  }
}
