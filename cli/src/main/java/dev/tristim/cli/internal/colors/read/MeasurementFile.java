package dev.tristim.cli.internal.colors.read;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.colors.sheet.Cells;
import dev.tristim.cli.internal.colors.sheet.Sheet;
import dev.tristim.engine.internal.lut.text.TextFile;
import dev.tristim.engine.internal.support.Warnings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads a file of colours, whose format is told from its content. */
public final class MeasurementFile {
  /** The name that stands for standard input. */
  public static final String STANDARD_INPUT = "-";

  private static final int MAX_BYTES = 64 << 20;
  private static final int MAX_LINE = 1 << 18;
  private static final Pattern CGATS = Pattern.compile("(?im)^[\\h\"]*+BEGIN_DATA(_FORMAT)?\\b");

  private MeasurementFile() {}

  /**
   * Returns the file's table.
   *
   * @param measurement which to take where a CxF file has several, or empty
   */
  public static Sheet read(String name, String measurement, Terminal terminal) {
    boolean piped = name.equals(STANDARD_INPUT);
    String origin = piped ? "standard input" : name;
    try (InputStream file = piped ? null : Files.newInputStream(Path.of(name))) {
      String text = decode(file == null ? System.in : file, origin, terminal);
      String content = Cells.trim(text);
      if (content.startsWith("<")) {
        return CxfSheet.read(origin, content, measurement);
      } else if (!measurement.isEmpty()) {
        throw new IOException("--measurement is for CxF files, and this is not one");
      } else if (content.startsWith("{")) {
        return JsonSheet.read(origin, content);
      }
      checkLines(text);
      return CGATS.matcher(text).find()
          ? CgatsSheet.read(origin, text, terminal)
          : CsvSheet.read(origin, text, terminal);
    } catch (IOException e) {
      throw new CommandException(origin + ": " + Failures.reason(e), e);
    }
  }

  private static String decode(InputStream in, String origin, Terminal terminal)
      throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES);
    if (in.read() >= 0) {
      throw new IOException("past the limit of 64 MB: split the file");
    }
    Warnings warnings = new Warnings();
    String text = TextFile.open(bytes, warnings).readAllAsString();
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) { // As in data taken from a profile's tag.
      end--;
    }
    text = text.substring(0, end);
    if (text.indexOf(0) >= 0) {
      throw new IOException(
          "not a text file. Give CSV, CGATS or CxF3; a workbook must be saved as CSV first");
    }
    warnings.toList().forEach(warning -> terminal.warning(origin + ": " + warning));
    return text;
  }

  private static void checkLines(String text) throws IOException {
    if (text.lines().anyMatch(line -> line.length() > MAX_LINE)) {
      throw new IOException("a line is past the limit of 262,144 characters");
    }
  }
}
