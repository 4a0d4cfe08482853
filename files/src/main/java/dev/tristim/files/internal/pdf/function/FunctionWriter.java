package dev.tristim.files.internal.pdf.function;

import dev.tristim.files.internal.pdf.cos.Streams;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;

/** Writes functions. Domains and ranges hold the least and the most of each number in turn. */
public final class FunctionWriter {
  private static final int FULL = 65535;

  private FunctionWriter() {}

  /**
   * Returns a table of 16 bits. Samples are rounded down, so that no sum of inks grows.
   *
   * @param size the number of samples along each input, from one end of its domain to the other
   * @param samples the outputs at each place in turn, with the first input varying fastest
   */
  public static COSStream sampled(
      Streams streams, float[] domain, float[] range, int[] size, float[] samples) {
    COSDictionary entries = function(0, domain);
    entries.setItem(COSName.RANGE, numbers(range));
    COSArray sizes = new COSArray();
    for (int each : size) {
      sizes.add(COSInteger.get(each));
    }
    entries.setItem(COSName.SIZE, sizes);
    entries.setInt(COSName.BITS_PER_SAMPLE, 16);
    Intervals outputs = new Intervals(range);
    ByteBuffer table = ByteBuffer.allocate(2 * samples.length);
    for (int i = 0; i < samples.length; i++) {
      double share = outputs.share(i % outputs.count(), samples[i]);
      table.putShort((short) (int) (Math.clamp(share, 0, 1) * FULL));
    }
    return streams.create(entries, table.array());
  }

  /** Returns the straight line from one value at 0 to another at 1. */
  public static COSDictionary linear(float[] start, float[] end) {
    COSDictionary entries = function(2, 0, 1);
    entries.setItem(COSName.C0, numbers(start));
    entries.setItem(COSName.C1, numbers(end));
    entries.setInt(COSName.N, 1);
    return entries;
  }

  /**
   * Returns functions from 0 to 1 laid end to end.
   *
   * @param edges where each part starts, and then where the last one ends
   */
  public static COSDictionary stitched(float[] edges, List<? extends COSDictionary> parts) {
    COSDictionary entries = function(3, edges[0], edges[parts.size()]);
    float[] encode = new float[2 * parts.size()];
    for (int i = 1; i < encode.length; i += 2) {
      encode[i] = 1;
    }
    entries.setItem(COSName.FUNCTIONS, new COSArray(parts));
    entries.setItem(COSName.BOUNDS, numbers(Arrays.copyOfRange(edges, 1, parts.size())));
    entries.setItem(COSName.ENCODE, numbers(encode));
    return entries;
  }

  /** Returns an array of numbers, the whole ones as integers. */
  public static COSArray numbers(float... values) {
    COSArray array = new COSArray();
    for (float value : values) {
      array.add(value == (int) value ? COSInteger.get((int) value) : new COSFloat(value));
    }
    return array;
  }

  private static COSDictionary function(int type, float... domain) {
    COSDictionary entries = new COSDictionary();
    entries.setInt(COSName.FUNCTION_TYPE, type);
    entries.setItem(COSName.DOMAIN, numbers(domain));
    return entries;
  }
}
