package dev.tristim.cli.internal.colors.read;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.colors.sheet.Cells;
import dev.tristim.cli.internal.colors.sheet.Conditions;
import dev.tristim.cli.internal.colors.sheet.Header;
import dev.tristim.cli.internal.colors.sheet.Quantity;
import dev.tristim.cli.internal.colors.sheet.Scale;
import dev.tristim.cli.internal.colors.sheet.Sheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the first table of a CGATS.17 (ISO 28178) or IT8 file, or of Argyll's dialect. */
final class CgatsSheet {
  private static final Pattern ILLUMINANT =
      Pattern.compile("ILLUMINA(?:NT|TION|TION_NAME)[ ,=]+(?:CIE[ -]?)?([ABCE]|[DF]\\d\\d?)\\b");
  private static final Pattern OBSERVER =
      Pattern.compile("OBSERVER(?:_?ANGLE)?[ ,=]+(?:19\\d\\d_)?(2|10)(?!\\d)");
  private static final Pattern STATES_CONDITIONS =
      Pattern.compile("ILLUMINA.*|OBSERVER.*|WEIGHTING_FUNCTION|MEASUREMENT_SOURCE");

  private enum Part {
    KEYWORDS,
    FORMAT,
    DATA,
    AFTER
  }

  private final Rows rows;
  private final Map<String, String> keywords = new HashMap<>();
  private final List<String> fields = new ArrayList<>();
  private final List<String> pending = new ArrayList<>();
  private Conditions conditions = Conditions.UNSTATED;
  private Part part = Part.KEYWORDS;
  private long line;
  private long pendingLine;
  private boolean hasMoreTables;

  private CgatsSheet(String origin) {
    rows = new Rows(origin);
  }

  static Sheet read(String origin, String text, Terminal terminal) throws IOException {
    CgatsSheet file = new CgatsSheet(origin);
    text.lines().forEachOrdered(file::accept);
    if (file.part != Part.AFTER) {
      String missing = file.part == Part.FORMAT ? "END_DATA_FORMAT" : "END_DATA";
      throw new IOException("there is no " + missing + ", so the file may be cut short");
    }
    String sets = file.keyword("NUMBER_OF_SETS");
    if (!sets.isEmpty() && Cells.number(sets) != file.rows.size()) {
      terminal.warning(
          "%s: NUMBER_OF_SETS is %s, but there are %d samples"
              .formatted(origin, Cells.quote(sets), file.rows.size()));
    }
    if (file.hasMoreTables) {
      terminal.warning(origin + ": only the first table is read");
    }
    return file.rows.toSheet(file.fields, file.scales(), file.conditions);
  }

  private void accept(String text) {
    line++;
    List<String> words = split(text, false);
    if (words.isEmpty()) {
      return;
    }
    String first = words.getFirst().toUpperCase(Locale.ROOT);
    switch (part) {
      case KEYWORDS -> keywordLine(first, words.subList(1, words.size()));
      case FORMAT -> formatLine(words);
      case DATA -> dataLine(text, first, words);
      case AFTER -> hasMoreTables |= first.equals("BEGIN_DATA");
    }
  }

  private void keywordLine(String keyword, List<String> values) {
    if (keyword.equals("BEGIN_DATA_FORMAT")) {
      part = Part.FORMAT;
      formatLine(values);
    } else if (keyword.equals("BEGIN_DATA")) {
      if (fields.isEmpty()) {
        throw rows.fault(line, "no BEGIN_DATA_FORMAT names the fields of this data");
      }
      part = Part.DATA;
    } else if (keywords.size() < Rows.MAX_COLUMNS) {
      String value = String.join(" ", values).toUpperCase(Locale.ROOT);
      keywords.put(keyword, value);
      if (STATES_CONDITIONS.matcher(keyword).matches()) {
        Matcher light = ILLUMINANT.matcher(keyword + " " + value);
        Matcher eye = OBSERVER.matcher(keyword + " " + value);
        Conditions stated =
            new Conditions(
                light.find() ? light.group(1) : "",
                eye.find() ? Integer.parseInt(eye.group(1)) : 0);
        // The instrument's own lamp need not be the illuminant of the sums.
        conditions =
            keyword.equals("MEASUREMENT_SOURCE") ? conditions.or(stated) : stated.or(conditions);
      }
    }
  }

  private void formatLine(List<String> words) {
    for (String word : words) {
      if (word.equalsIgnoreCase("END_DATA_FORMAT")) {
        part = Part.KEYWORDS;
        return;
      }
      fields.add(word);
      rows.checkWidth(line, fields.size());
    }
  }

  /** A sample may run over several lines, but ends with one. */
  private void dataLine(String text, String first, List<String> words) {
    boolean ends = first.equals("END_DATA");
    if (!ends && pending.isEmpty()) {
      pendingLine = line;
      // Between tabs, some programs leave names with spaces unquoted, and cells empty.
      List<String> tabbed = text.contains("\t") ? split(text, true) : words;
      pending.addAll(
          words.size() != fields.size() && tabbed.size() == fields.size() ? tabbed : words);
    } else if (!ends && pending.size() + words.size() <= fields.size()) {
      pending.addAll(words);
    } else if (!pending.isEmpty()) {
      throw wrongCount("Add the missing ones");
    }
    if (pending.size() > fields.size()) {
      throw wrongCount("Put a name that holds spaces in quotes");
    } else if (pending.size() == fields.size()) {
      rows.add(pendingLine, pending);
      pending.clear();
    }
    part = ends ? Part.AFTER : Part.DATA;
  }

  private CommandException wrongCount(String fix) {
    return rows.fault(
        pendingLine,
        "%d values stand for %d fields. %s".formatted(pending.size(), fields.size(), fix));
  }

  /** Splits a line up to its comment. In a string, two quotes stand for one. */
  private static List<String> split(String text, boolean atTabs) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean begun = false;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && quoted && text.startsWith("\"", i + 1)) {
        word.append(text.charAt(++i));
      } else if (c == '"' && (quoted || !begun)) {
        quoted = !quoted;
        begun = true;
      } else if (c == '#' && !begun) {
        break;
      } else if (!quoted && (c == '\t' || (!atTabs && Character.isSpaceChar(c)))) {
        if (begun || atTabs) {
          words.add(Cells.trim(word.toString()));
        }
        word.setLength(0);
        begun = false;
      } else {
        word.append(c);
        begun |= c != ' ';
      }
    }
    if (begun) {
      words.add(Cells.trim(word.toString()));
    }
    while (atTabs && !words.isEmpty() && words.getLast().isEmpty()) {
      words.removeLast();
    }
    return words;
  }

  /** Programs differ on RGB, XYZ and spectra, so only Argyll's files settle those. */
  private Map<Quantity, Scale> scales() throws IOException {
    Map<Quantity, Scale> scales = new EnumMap<>(Map.of(Quantity.INK, Scale.PERCENT));
    if (Stream.of("CTI1", "CTI2", "CTI3").anyMatch(keywords::containsKey)) {
      Stream.of(Quantity.RGB, Quantity.GRAY, Quantity.XYZ)
          .forEach(quantity -> scales.put(quantity, Scale.PERCENT));
    }
    Scale.named(keyword("SPECTRAL_NORM")).ifPresent(norm -> scales.put(Quantity.SPECTRA, norm));
    Scale.named(keyword("VALUE_SCALE"))
        .ifPresent(scale -> Stream.of(Quantity.values()).forEach(q -> scales.put(q, scale)));
    boolean emitted =
        keyword("DEVICE_CLASS").matches("DISPLAY|EMIS.*")
            || keyword("MEAS_TYPE").matches("EMIS.*|AMBIENT.*");
    if (emitted) {
      // They are not reflectances, and would give a wrong colour if taken for such.
      fields.replaceAll(f -> Double.isNaN(Header.of(f).wavelength()) ? f : "emission " + f);
    }
    return scales;
  }

  private String keyword(String name) {
    return keywords.getOrDefault(name, "");
  }
}
