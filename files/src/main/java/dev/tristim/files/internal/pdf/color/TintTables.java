package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.function.FunctionWriter;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.cos.COSStream;

/** Writes tint transforms, as sampled functions (7.10.2). */
record TintTables(Streams streams, Supervisor supervisor) {
  private static final int USUAL_NODES = 5000;
  private static final int MOST_STEPS = 256;

  /** Each input has two nodes at least. */
  private static final int MOST_INPUTS = 16;

  /** Samples a function whose inputs and outputs are all from 0 to 1. */
  COSStream sample(int inputs, int outputs, UnaryOperator<float[]> function) {
    if (inputs > MOST_INPUTS) {
      throw new PdfException(
          "a DeviceN space needs a new tint transform, and has %d colorants; the limit is %d"
              .formatted(inputs, MOST_INPUTS));
    }
    int side = Math.clamp((long) StrictMath.pow(USUAL_NODES, 1.0 / inputs), 2, MOST_STEPS);
    int nodes = Math.powExact(side, inputs);
    FloatBuffer samples = FloatBuffer.allocate(nodes * outputs);
    for (int from = 0; from < nodes; from += USUAL_NODES) {
      supervisor.checkpoint();
      float[] tints = new float[Math.min(USUAL_NODES, nodes - from) * inputs];
      for (int node = 0; node < tints.length / inputs; node++) {
        for (int i = 0, rest = from + node; i < inputs; i++, rest /= side) {
          tints[node * inputs + i] = (rest % side) / (side - 1f);
        }
      }
      samples.put(function.apply(tints));
    }
    int[] size = new int[inputs];
    Arrays.fill(size, side);
    return FunctionWriter.sampled(
        streams, Colors.unitRange(inputs), Colors.unitRange(outputs), size, samples.array());
  }
}
