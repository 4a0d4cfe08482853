package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.image.StripWriter;
import java.io.IOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Fills a new image's stream with deflated rows. */
final class FlateOutput implements StripWriter {
  private static final int LEVEL = 2;
  private static final int PNG_UP = 2;
  private static final int PNG_PREDICTORS = 10;

  /** Under this size a predictor saves little more than its parameters take. */
  private static final int PREDICTED_BYTES = 1 << 14;

  private final Deflater deflater = new Deflater(LEVEL);
  private final DeflaterOutputStream out;
  private byte @Nullable [] above;

  /** Takes a stream that has no filter yet. Rows of fewer than 8 bits come packed. */
  FlateOutput(COSStream stream, Layout layout) throws IOException {
    stream.setItem(COSName.FILTER, COSName.FLATE_DECODE);
    if (layout.bits() >= Byte.SIZE
        && layout.height() > 1
        && layout.pixels() * layout.pixelBytes() > PREDICTED_BYTES) {
      COSDictionary parameters = new COSDictionary();
      parameters.setDirect(true);
      parameters.setInt(COSName.PREDICTOR, PNG_PREDICTORS + PNG_UP);
      parameters.setInt(COSName.COLORS, layout.components());
      parameters.setInt(COSName.BITS_PER_COMPONENT, layout.bits());
      parameters.setInt(COSName.COLUMNS, layout.width());
      stream.setItem(COSName.DECODE_PARMS, parameters);
      above = new byte[layout.rowBytes()];
    }
    out = new DeflaterOutputStream(stream.createRawOutputStream(), deflater, 1 << 14);
  }

  @Override
  public void write(byte[] strip) throws IOException {
    out.write(above == null ? strip : predicted(strip, above));
  }

  private static byte[] predicted(byte[] strip, byte[] above) {
    int length = above.length;
    byte[] rows = new byte[strip.length / length * (length + 1)];
    byte[] row = new byte[length];
    for (int from = 0, to = 0; from < strip.length; from += length, to += length + 1) {
      System.arraycopy(strip, from, row, 0, length);
      for (int i = 0; i < length; i++) {
        above[i] = (byte) (row[i] - above[i]);
      }
      rows[to] = PNG_UP;
      System.arraycopy(above, 0, rows, to + 1, length);
      System.arraycopy(row, 0, above, 0, length);
    }
    return rows;
  }

  @Override
  public void finish() throws IOException {
    out.close();
  }

  @Override
  public void close() {
    deflater.end();
  }
}
