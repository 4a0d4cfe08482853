package dev.tristim.files.internal.pdf.shading;

import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.function.FunctionWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;

/** Writes a mesh with flags of 8 bits, coordinates of 32 and components of 16. */
final class MeshWriter implements AutoCloseable {
  private final COSStream stream;
  private final Conversion conversion;
  private final Deflater deflater = new Deflater(4);
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 14);
  private final float[] stated;
  private final float[] written;

  /** Starts a mesh whose points all lie between two corners, which may be outside of 0 to 1. */
  MeshWriter(Source source, int type, Point least, Point most, Conversion conversion) {
    this.conversion = conversion;
    stated = source.numbers(COSName.DECODE, 4);
    written =
        new float[] {
          (float) place(0, least.x()), (float) place(0, most.x()),
          (float) place(2, least.y()), (float) place(2, most.y())
        };
    stream = source.streams().createRaw(source.entries());
    List.of(COSName.DECODE_PARMS, COSName.DP, COSName.DL, COSName.VERTICES_PER_ROW)
        .forEach(stream::removeItem);
    stream.setItem(COSName.FILTER, COSName.FLATE_DECODE);
    stream.setInt(COSName.SHADING_TYPE, type);
    stream.setInt(COSName.BITS_PER_FLAG, 8);
    stream.setInt(COSName.BITS_PER_COORDINATE, 32);
    stream.setInt(COSName.BITS_PER_COMPONENT, 16);
    stream.setItem(
        COSName.DECODE, FunctionWriter.numbers(Colors.join(List.of(written, conversion.range()))));
    try {
      out = new DeflaterOutputStream(stream.createRawOutputStream(), deflater, buffer.capacity());
    } catch (IOException e) {
      throw PdfException.of(e);
    }
  }

  COSStream stream() {
    return stream;
  }

  /** Starts a vertex or a patch that shares nothing with the one before. */
  void startRecord() {
    if (buffer.remaining() < 1024) {
      flush();
    }
    buffer.put((byte) 0);
  }

  void point(Point point) {
    coordinate(0, point.x());
    coordinate(2, point.y());
  }

  /** Rounds down, so that no sum of inks grows. */
  void color(float[] result) {
    conversion.measure(result);
    for (float component : result) {
      buffer.putShort((short) (int) (Math.clamp(component, 0, 1) * 65535.0));
    }
  }

  private double place(int axis, double share) {
    return stated[axis] * (1 - share) + stated[axis + 1] * share;
  }

  private void coordinate(int axis, double share) {
    double width = (double) written[axis + 1] - written[axis];
    double moved = width == 0 ? 0 : (place(axis, share) - written[axis]) / width;
    buffer.putInt((int) Math.round(Math.clamp(moved, 0, 1) * 0xFFFF_FFFFL));
  }

  private void flush() {
    try {
      out.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    } catch (IOException e) {
      throw PdfException.of(e);
    }
  }

  @Override
  public void close() {
    try (deflater;
        out) {
      flush();
    } catch (IOException e) {
      throw PdfException.of(e);
    }
  }
}
