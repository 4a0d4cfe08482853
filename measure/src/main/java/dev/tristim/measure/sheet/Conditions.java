package dev.tristim.measure.sheet;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.engine.Step;
import dev.tristim.job.JobException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An illuminant and an observer.
 *
 * @param illuminant a CIE name in upper case, or empty if none is stated
 * @param observer 2 or 10 degrees, or 0 if none is stated
 */
public record Conditions(String illuminant, int observer) {
  public static final Conditions UNSTATED = new Conditions("", 0);

  /** Those of the profile connection space. */
  public static final Conditions STANDARD = new Conditions("D50", 2);

  private static final String EDGE = "(?<![A-Z\\d.])";
  private static final String DEGREES = "\\h?(?:[°º˚]|DEG)";

  /** A lone letter is an illuminant only where one is expected. */
  private static final Pattern LIGHT =
      Pattern.compile(EDGE + "(D[ -]?\\d\\d|FL?-?\\d\\d?|[ABCE])(?![A-Z\\d*])");

  private static final Pattern EYE = Pattern.compile(EDGE + "(2|10|1931|1964)(?:\\.0+)?(?![\\d.])");

  /** In running text: "Illuminant: A", "D65" or "C/2°", and "Observer 10", "10°" or "D65/10". */
  private static final Pattern LIGHT_IN_TEXT =
      Pattern.compile(
          "(?:ILLUMINA(?:NT|TION)|LIGHT ?SOURCE|LICHTART)\\W{1,9}(?:CIE\\W?)?([ABCE]|D\\d\\d|FL?\\d\\d?)\\b|"
              + EDGE
              + "(D ?(?:50|55|65|75|93)(?!\\d)|(?:[ACE]|FL?\\d\\d?)(?=/(?:2|10)"
              + DEGREES
              + "))");

  private static final Pattern EYE_IN_TEXT =
      Pattern.compile(
          "(?:(?:OBSERVER(?:.?ANGLE)?|BEOBACHTER)\\W{1,9}(?:CIE\\W?)?|"
              + EDGE
              + "D ?(?:50|55|65|75|93)(?: ?/ ?|[_-]))"
              + "(2|10|1931|1964)(?!\\d)|"
              + EDGE
              + "(2|10)"
              + DEGREES
              + "(?!\\h?[CF]\\b)");

  /** The lamps of shops and viewing booths, which must not pass for D50 unremarked. */
  private static final Pattern LAMP =
      Pattern.compile(
          EDGE + "(TL ?8[34]|CWF|UL?3[05](?:00)?|ID(?:50|65)|LED-?(?:B|BH|RGB|V)\\d)(?![A-Z\\d])");

  /** What programs write where they have no illuminant to state. */
  private static final Pattern NONE =
      Pattern.compile(
          "(?i)\\W*(unknown|undefined|unspecified|none|null|n\\W?a|not.(set|specified|defined|applicable)|unbekannt)?\\W*");

  /** Reads a label such as {@code D65}, {@code A/10} or {@code 10°/D65 SCI}. */
  public static Conditions ofLabel(String text) {
    return find(text, LIGHT, EYE);
  }

  /** Reads what is known to name an illuminant. An unknown one is kept, so that its use fails. */
  public static Conditions ofIlluminant(String text) {
    if (NONE.matcher(text).matches()) {
      return UNSTATED;
    }
    Conditions label = ofLabel(text);
    boolean other = label.illuminant.isEmpty() || text.matches("(?i).*(LED|FL3\\.).*");
    return other ? new Conditions(text.strip().toUpperCase(Locale.ROOT), 0) : label;
  }

  /** Reads what is known to name an observer. */
  public static Conditions ofObserver(String text) {
    return new Conditions("", ofLabel(text.replaceFirst("(?i)^CIE", "")).observer);
  }

  /** Finds conditions in a title or a description. */
  public static Conditions inText(String text) {
    return find(text, LIGHT_IN_TEXT, EYE_IN_TEXT);
  }

  private static Conditions find(String text, Pattern light, Pattern eye) {
    String upper = text.toUpperCase(Locale.ROOT);
    String degrees = firstGroup(eye.matcher(upper));
    String name = firstGroup(light.matcher(upper)).replaceAll("[ L-]", "").replace("F0", "F");
    return new Conditions(
        name.isEmpty() ? firstGroup(LAMP.matcher(upper)) : name,
        degrees.isEmpty() ? 0 : degrees.equals("2") || degrees.equals("1931") ? 2 : 10);
  }

  private static String firstGroup(Matcher matcher) {
    return matcher.find() ? matcher.group(matcher.group(1) == null ? 2 : 1) : "";
  }

  /** Returns these conditions, with what they leave unstated taken from the others. */
  public Conditions or(Conditions others) {
    return new Conditions(
        illuminant.isEmpty() ? others.illuminant : illuminant,
        observer == 0 ? others.observer : observer);
  }

  /** Returns whether the illuminant is unstated, or has the form of a CIE name. */
  public boolean isLegible() {
    return illuminant.isEmpty() || LIGHT.matcher(illuminant).matches();
  }

  /** Returns those under which raw spectra are seen. */
  public static Conditions of(SpectralSpace spectra) {
    return new Conditions(
        spectra.illuminant(), spectra.observer() == SpectralSpace.Observer.CIE_1964 ? 10 : 2);
  }

  /** Returns a step of Lab or XYZ under these conditions. */
  public Step light(Step step) {
    return equals(STANDARD) ? step : step.withConnectionConditions(profile());
  }

  /** Returns them as a profile, for a step to connect under. */
  public Profile profile() {
    return spectra(0, 0, 0);
  }

  /**
   * Returns a profile for reflectances that are seen under them.
   *
   * @throws JobException if the illuminant is unknown or the range unsound
   */
  public Profile spectra(float startNm, float endNm, int bands) {
    SpectralSpace.Observer eye =
        observer == 10 ? SpectralSpace.Observer.CIE_1964 : SpectralSpace.Observer.CIE_1931;
    try {
      return Profile.of(
          new SpectralSpace(
              SpectralSpace.Kind.REFLECTANCE, startNm, endNm, bands, illuminant, eye));
    } catch (ColorException e) {
      throw new JobException(String.valueOf(e.getMessage()), e);
    }
  }

  public String label() {
    return illuminant + "/" + observer;
  }
}
