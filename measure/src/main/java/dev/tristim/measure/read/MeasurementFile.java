package dev.tristim.measure.read;

import dev.tristim.engine.Notice;
import dev.tristim.engine.TextFile;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.measure.sheet.Cells;
import dev.tristim.measure.sheet.Sheet;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a file of colours in one pass. Its format is told from its content. */
public final class MeasurementFile {
  private static final Pattern CGATS =
      Pattern.compile("(?im)^[\\h\"]*+BEGIN_DATA(_FORMAT\\b|[\\h\",;]*+$)");

  private MeasurementFile() {}

  /**
   * Returns the file's table, with one sample in each row. It takes up to half of the context's
   * memory, which leaves the rest for the parser and for converting.
   *
   * @param origin what to call it in messages
   * @param measurement which to take where a CxF file has several, or empty
   * @throws JobException if it cannot be read
   */
  public static Sheet read(
      String origin, ReadableByteChannel file, String measurement, JobContext context) {
    return read(file, rows(origin, context), measurement, context);
  }

  /**
   * Like {@link #read}, for a caller that wants no device's values. So a column of wavelengths
   * means that spectra run down the others, even if they are headed Red, Green and Blue.
   */
  public static Sheet readMeasurements(
      String origin, ReadableByteChannel file, String measurement, JobContext context) {
    Rows rows = rows(origin, context);
    Sheet sheet = read(file, rows, measurement, context);
    return SpectraInColumns.transpose(sheet, rows.another(), context.notices()).orElse(sheet);
  }

  private static Rows rows(String origin, JobContext context) {
    return new Rows(origin, new Budget(context.memory(), context.supervisor()));
  }

  private static Sheet read(
      ReadableByteChannel file, Rows rows, String measurement, JobContext context) {
    String origin = rows.origin();
    List<Notice> decoding = new ArrayList<>();
    try {
      if (size(file) > LimitedText.MAX_LENGTH) {
        throw new IOException(LimitedText.TOO_LONG);
      }
      LimitedText text =
          new LimitedText(TextFile.open(Channels.newInputStream(file), decoding::add));
      Sheet sheet = parse(text, rows, measurement, context.notices());
      decoding.forEach(notice -> context.notices().accept(notice.in(origin)));
      return sheet;
    } catch (IOException e) {
      throw JobException.of(origin, e);
    } catch (LimitedText.Refused e) {
      throw new JobException(origin + ": " + e.getMessage(), e);
    }
  }

  private static Sheet parse(
      LimitedText text, Rows rows, String measurement, Consumer<Notice> notices)
      throws IOException {
    String content = Cells.trim(text.start());
    if (content.startsWith("<")) {
      text.skipStart(text.start().indexOf('<'));
      return CxfSheet.read(text, rows, measurement);
    } else if (!measurement.isEmpty()) {
      throw new IOException("--measurement is for CxF files, and this is not one");
    } else if (content.startsWith("{")) {
      text.skipStart(text.start().indexOf('{'));
      return JsonSheet.read(text, rows);
    }
    text.limitLines();
    Sheet sheet =
        CGATS.matcher(content).find()
            ? CgatsSheet.read(text, rows, notices)
            : CsvSheet.read(text, rows, notices);
    return SpectraInPairs.fold(sheet, rows.another()).orElse(sheet);
  }

  /** A pipe has no size, and is counted as it is read. */
  private static long size(ReadableByteChannel file) {
    try {
      return file instanceof SeekableByteChannel seekable ? seekable.size() : 0;
    } catch (IOException _) {
      return 0;
    }
  }
}
