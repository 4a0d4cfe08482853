package dev.tristim.files.internal.pdf.cos;

import dev.tristim.files.internal.io.RowFilters;
import dev.tristim.job.OverBudgetException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

/** Undoes the predictors of TIFF and PNG (7.4.4.4). Its block is one row. */
final class Predictor implements Decoder {
  private final InputStream in;
  private final boolean png;
  private final int colors;
  private final int bits;
  private final int samples;
  private final byte[] above;

  Predictor(InputStream in, COSDictionary parameters, long room) {
    this.in = in;
    png = parameters.getInt(COSName.PREDICTOR) >= 10;
    colors = parameters.getInt(COSName.COLORS, 1);
    bits = parameters.getInt(COSName.BITS_PER_COMPONENT, 8);
    long count = (long) colors * parameters.getInt(COSName.COLUMNS, 1);
    if (colors < 1 || count < 1 || count > 1 << 26 || !List.of(1, 2, 4, 8, 16).contains(bits)) {
      throw new PdfException("a stream's predictor has impossible parameters");
    }
    samples = (int) count;
    int rowBytes = (samples * bits + 7) / 8;
    if (16L * rowBytes > room) {
      throw PdfException.of(new OverBudgetException("a stream's row of " + rowBytes + " bytes"));
    }
    above = new byte[rowBytes];
  }

  int rowBytes() {
    return above.length;
  }

  @Override
  public int next(byte[] row) throws IOException {
    int filter = png ? in.read() : 0;
    int count = in.readNBytes(row, 0, row.length);
    if (count == 0) {
      return -1;
    }
    if (png) {
      RowFilters.undo(filter, row, above, Math.min(row.length, (colors * bits + 7) / 8));
      System.arraycopy(row, 0, above, 0, row.length);
    } else if (bits == 8) {
      RowFilters.undo(1, row, above, colors);
    } else {
      for (int i = colors; i < samples; i++) {
        add(row, i, sample(row, i - colors));
      }
    }
    return count;
  }

  private int sample(byte[] row, int index) {
    return bits == 16
        ? (row[2 * index] & 0xFF) << 8 | (row[2 * index + 1] & 0xFF)
        : (row[index * bits / 8] >> shift(index)) & ((1 << bits) - 1);
  }

  private void add(byte[] row, int index, int left) {
    int old = sample(row, index);
    int sum = (old + left) & ((1 << bits) - 1);
    if (bits == 16) {
      row[2 * index] = (byte) (sum >> 8);
      row[2 * index + 1] = (byte) sum;
    } else {
      row[index * bits / 8] ^= (byte) ((old ^ sum) << shift(index));
    }
  }

  private int shift(int index) {
    return 8 - bits - index * bits % 8;
  }
}
