package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;

/** Writes Separation and DeviceN spaces, with a table for their tint transform. */
record InkSpaceWriter(Streams streams, Supervisor supervisor) {
  private static final int MOST_NODES = 1 << 16;
  private static final int USUAL_NODES = 5000;
  private static final int MOST_STEPS = 256;

  /**
   * What a viewer shows for tints.
   *
   * @param colors from tints to the values of the space, each from 0 to 1
   */
  record Alternate(COSBase space, int components, UnaryOperator<float[]> colors) {}

  /** Returns a space for one colorant, or else for several. */
  COSArray write(List<COSName> names, Alternate alternate, boolean separation) {
    return new COSArray(
        List.of(
            separation ? COSName.SEPARATION : COSName.DEVICEN,
            separation ? names.getFirst() : new COSArray(names),
            alternate.space(),
            table(names.size(), alternate)));
  }

  /** Returns a sampled function (7.10.2). */
  private COSStream table(int inputs, Alternate alternate) {
    int side = Math.clamp((long) StrictMath.pow(USUAL_NODES, 1.0 / inputs), 2, MOST_STEPS);
    if (StrictMath.pow(side, inputs) > MOST_NODES) {
      throw new PdfException(
          "a DeviceN space of %d colorants needs a new tint transform, which can have 16 at most"
              .formatted(inputs));
    }
    int nodes = Math.powExact(side, inputs);
    ByteBuffer samples = ByteBuffer.allocate(nodes * alternate.components() * Short.BYTES);
    for (int from = 0; from < nodes; from += USUAL_NODES) {
      supervisor.checkpoint();
      float[] tints = new float[Math.min(USUAL_NODES, nodes - from) * inputs];
      for (int node = 0; node < tints.length / inputs; node++) {
        for (int i = 0, rest = from + node; i < inputs; i++, rest /= side) {
          tints[node * inputs + i] = rest % side / (side - 1f);
        }
      }
      for (float value : alternate.colors().apply(tints)) {
        samples.putShort((short) Math.round(value * 65535));
      }
    }
    COSDictionary entries = new COSDictionary();
    entries.setInt(COSName.FUNCTION_TYPE, 0);
    entries.setItem(COSName.DOMAIN, repeat(inputs, 0, 1));
    entries.setItem(COSName.RANGE, repeat(alternate.components(), 0, 1));
    entries.setItem(COSName.SIZE, repeat(inputs, side));
    entries.setInt(COSName.BITS_PER_SAMPLE, Short.SIZE);
    return streams.create(entries, samples.array());
  }

  private static COSArray repeat(int times, int... values) {
    COSArray array = new COSArray();
    for (int i = 0; i < times * values.length; i++) {
      array.add(COSInteger.get(values[i % values.length]));
    }
    return array;
  }
}
