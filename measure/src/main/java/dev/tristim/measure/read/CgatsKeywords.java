package dev.tristim.measure.read;

import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.Header;
import dev.tristim.measure.sheet.Quantity;
import dev.tristim.measure.sheet.Scale;
import dev.tristim.measure.sheet.Sheet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the keywords and comments of a CGATS file say of its values. */
final class CgatsKeywords {
  /** These only describe, and the instrument's own lamp need not be the illuminant of the sums. */
  private static final List<String> DESCRIPTIONS =
      List.of("MEASUREMENT_SOURCE", "MEASUREMENT_CONDITION", "INSTRUMENTATION", "DESCRIPTOR");

  private static final Pattern INK_NAME = Pattern.compile("(?i)InkName ?= ?'([^']{1,60})'");
  private static final Pattern NUMBERED_INK = Pattern.compile("(?i)\\w{1,2}CLR_(\\d\\d?)");

  private static final int MAX_VALUE = 4096;

  private final Map<String, String> keywords = new HashMap<>();
  private Conditions conditions = Conditions.UNSTATED;

  /** An illuminant other than D50 that free text names. */
  private String mentioned = "";

  void add(String keyword, List<String> values) {
    String value = String.join(" ", values).toUpperCase(Locale.ROOT);
    if (keywords.size() < Rows.MAX_COLUMNS) {
      keywords.put(keyword, value.substring(0, Math.min(value.length(), MAX_VALUE)));
      conditions = stated(keyword, value).or(conditions);
    }
  }

  /** Takes any line before the data, since a comment too may name the illuminant. */
  void scan(String line) {
    if (mentioned.isEmpty() && !line.toUpperCase(Locale.ROOT).contains("FILTER")) {
      mentioned = Conditions.inText(line).illuminant().replace("D50", "");
    }
  }

  private static Conditions stated(String keyword, String value) {
    if (keyword.matches("ILLUMINA(NT|TION)(_NAME)?")) {
      return Conditions.ofIlluminant(value);
    } else if (keyword.matches("OBSERVER(_?ANGLE)?")) {
      return Conditions.ofObserver(value);
    } else if (!keyword.equals("WEIGHTING_FUNCTION")) {
      return Conditions.UNSTATED;
    }
    String light = value.replaceFirst("^ILLUMINANT[ ,]+", "");
    return light.equals(value) ? Conditions.inText(value) : Conditions.ofIlluminant(light);
  }

  Conditions conditions() {
    return DESCRIPTIONS.stream()
        .map(this::keyword)
        .filter(words -> words.contains("ILLUMINA") || Conditions.inText(words).observer() != 0)
        .map(Conditions::inText)
        .reduce(conditions, Conditions::or);
  }

  /** Returns the header for a field. */
  String header(String field) {
    Header header = Header.of(field);
    boolean spectral = header.namesWavelengths() || !Double.isNaN(header.wavelength());
    return spectral && isEmission() ? Header.EMISSION + field : withInkName(field);
  }

  /** Programs differ on RGB, XYZ and spectra, so only Argyll's files settle those. */
  Map<Quantity, Scale> scales() {
    Map<Quantity, Scale> scales = new EnumMap<>(Map.of(Quantity.INK, Scale.PERCENT));
    if (Stream.of("CTI1", "CTI2", "CTI3").anyMatch(keywords::containsKey)) {
      Stream.of(Quantity.RGB, Quantity.GRAY, Quantity.XYZ)
          .forEach(quantity -> scales.put(quantity, Scale.PERCENT));
    }
    Scale.named(keyword("SPECTRAL_NORM")).ifPresent(norm -> scales.put(Quantity.SPECTRA, norm));
    Scale.named(keyword("VALUE_SCALE"))
        .ifPresent(scale -> Stream.of(Quantity.values()).forEach(q -> scales.put(q, scale)));
    return scales;
  }

  /** ProfileMaker names the numbered inks in keywords, and need not begin with cyan. */
  private String withInkName(String field) {
    Matcher number = NUMBERED_INK.matcher(field);
    if (!number.matches()) {
      return field;
    }
    String digits = number.group(1);
    Matcher name =
        INK_NAME.matcher(keyword("LGOMCCHANNEL" + (digits.length() == 1 ? "0" : "") + digits));
    return name.find() ? field + " (" + Header.INK_NAME + name.group(1) + ")" : field;
  }

  /** Spectra of a light would give a wrong colour if taken for reflectances. */
  private boolean isEmission() {
    return isDisplay()
        || keywords.containsKey("CCSS")
        || keywords.containsKey("CMF")
        || keyword("MEAS_TYPE").matches("EMIS.*|AMBIENT.*")
        || keyword("DESCRIPTOR").equals("SPECTRAL POWER");
  }

  private boolean isDisplay() {
    return keyword("DEVICE_CLASS").matches("DISPLAY|EMIS.*");
  }

  Map<Quantity, String> doubts() {
    Map<Quantity, String> doubts = new EnumMap<>(Quantity.class);
    if (isDisplay() || keywords.containsKey("APPROX_WHITE_POINT")) {
      doubts.put(Quantity.XYZ, Sheet.OWN_WHITE);
    } else if (!mentioned.isEmpty() && conditions().illuminant().isEmpty()) {
      String doubt =
          "its text mentions %s, but no keyword states it: if the values are under it, give --illuminant %s"
              .formatted(mentioned, mentioned);
      doubts.put(Quantity.XYZ, doubt);
      doubts.put(Quantity.LAB, doubt);
    }
    if (keywords.containsKey("SPECT") && keyword("MEAS_TYPE").isEmpty()) {
      doubts.put(
          Quantity.SPECTRA,
          "no MEAS_TYPE says what the spectra are: they are taken as reflectances, not lights");
    }
    return doubts;
  }

  String keyword(String name) {
    return keywords.getOrDefault(name, "");
  }
}
