package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.pdf.color.Recoloring;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/**
 * Converts the colours that one content stream sets. Each is replaced where it stands. If what it
 * depends on changes before it is used, it is set again before the object that uses it.
 */
final class Brushes {
  private static final Setting<COSBase> BLACK = Setting.of(COSName.DEVICECMYK, 0, 0, 0, 1);
  private static final Setting<COSBase> GRAY_BLACK = Setting.of(COSName.DEVICEGRAY, 0);
  private static final Map<COSBase, String> SHORT_OPERATORS =
      Map.of(COSName.DEVICEGRAY, "g", COSName.DEVICERGB, "rg", COSName.DEVICECMYK, "k");

  private final Walk walk;
  private final Separator separator;
  private final Resources resources;

  Brushes(Walk walk, Separator separator, Resources resources) {
    this.walk = walk;
    this.separator = separator;
    this.resources = resources;
  }

  Space space(COSName name) {
    return separator.space(name, resources.having(COSName.COLORSPACE, name).dictionary());
  }

  /**
   * Follows cs or CS. This and the other setters return what replaces the operation, or null if it
   * stays.
   */
  @Nullable String setSpace(State state, boolean stroking, COSName name) {
    Space space = space(name);
    Setting<Space> stated = Setting.of(space, space.initial());
    Space colors = space.isPattern() ? space.base() : space;
    Recoloring recoloring =
        colors == null ? null : recoloring(colors, conditions(state, stroking, colors, false));
    boolean stays = recoloring == null || recoloring.keepsAll();
    if (stays) {
      resources.keep(COSName.COLORSPACE, name);
    }
    if (recoloring == null || space.isPattern()) {
      state.setBrush(
          stroking, new Brush(stated, Setting.of(COSName.PATTERN), null, Double.NaN, new Facts()));
      return stays ? null : "/Pattern " + operator("cs", stroking);
    }
    // What is written now may be inherited, and another at the next use of this content.
    Setting<COSBase> written =
        stays ? new Setting<>(recoloring.space(), stated.components()) : Brush.UNKNOWN;
    state.setBrush(stroking, new Brush(stated, written, null, Double.NaN, null));
    return stays ? null : "";
  }

  /** Follows an operator that sets a colour, and also its space if that is named. */
  @Nullable String setColor(
      State state, boolean stroking, Space space, float[] values, boolean namesSpace) {
    Setting<COSBase> before = namesSpace ? Brush.UNKNOWN : state.brush(stroking).written();
    Brush.Conditions conditions = conditions(state, stroking, space, false);
    Brush brush = settle(Setting.of(space, values), conditions);
    state.setBrush(stroking, brush);
    boolean stays =
        recoloring(space, conditions).keepsAll()
            && (namesSpace || before.space().equals(brush.written().space()));
    return stays ? null : text(before, brush.written(), stroking);
  }

  /**
   * Follows scn or SCN with a pattern.
   *
   * @param values the colour of an uncoloured pattern, or none
   * @param renamed whether the name is not the one in the content
   */
  @Nullable String setPattern(
      State state, boolean stroking, float[] values, COSName name, boolean renamed, Facts painted) {
    Brush before = state.brush(stroking);
    Space base = before.stated().space().base();
    Facts facts = new Facts();
    facts.add(painted, new AffineTransform());
    state.setBrush(
        stroking, new Brush(before.stated(), Setting.of(COSName.PATTERN), null, Double.NaN, facts));
    String set = Spelling.of(name) + " " + operator("scn", stroking);
    if (base == null || values.length == 0) {
      return renamed ? set : null;
    }
    Brush.Conditions conditions = conditions(state, stroking, base, false);
    Brush under = settle(Setting.of(base, values), conditions);
    facts.addColor(base, under.ink());
    facts.addRestated(base, under.written().space());
    String operands = Spelling.of(under.written().values());
    if (recoloring(base, conditions).keepsAll()) {
      return renamed ? operands + set : null;
    }
    List<COSBase> parts = List.of(COSName.PATTERN, under.written().space());
    return select(walk.once(parts, () -> new COSArray(parts)), stroking) + operands + set;
  }

  /** Returns whether the fill is solid black and nothing else, as it will be written. */
  boolean fillsBlack(State state) {
    if (state.fill.pattern() != null || !separator.makesInks()) {
      return false;
    }
    Setting<COSBase> written = current(state, false, false).written();
    return written.equals(BLACK) || written.equals(GRAY_BLACK);
  }

  /**
   * Returns the operators that must come before an object that is painted with a brush, and notes
   * its colour.
   */
  String prepare(State state, boolean stroking, boolean asOverprintedBlack, Facts facts) {
    Brush before = state.brush(stroking);
    facts.addTransparency(state.isTransparent(stroking));
    if (before.pattern() != null) {
      // A pattern's space is the stream's own, whatever the current matrix (8.7.2).
      facts.add(before.pattern(), new AffineTransform());
      return "";
    }
    Brush brush = current(state, stroking, asOverprintedBlack);
    state.setBrush(stroking, brush);
    facts.addColor(brush.stated().space(), brush.ink());
    facts.addRestated(brush.stated().space(), brush.written().space());
    return brush.written().equals(before.written())
        ? ""
        : text(before.written(), brush.written(), stroking) + " ";
  }

  private Brush current(State state, boolean stroking, boolean asOverprintedBlack) {
    Brush brush = state.brush(stroking);
    Brush.Conditions conditions =
        conditions(state, stroking, brush.stated().space(), asOverprintedBlack);
    return conditions.equals(brush.settled()) ? brush : settle(brush.stated(), conditions);
  }

  private static Brush.Conditions conditions(
      State state, boolean stroking, Space space, boolean asOverprintedBlack) {
    boolean byZeros =
        space.isDeviceCmyk() && state.overprint.isOn(stroking) && state.overprint.mode() == 1;
    return new Brush.Conditions(
        state.rendering, byZeros ? Use.OVERPRINTING : Use.LINE_ART, asOverprintedBlack);
  }

  private Recoloring recoloring(Space space, Brush.Conditions conditions) {
    return separator.recoloring(space, conditions.rendering(), conditions.use());
  }

  private Brush settle(Setting<Space> stated, Brush.Conditions conditions) {
    Recoloring recoloring = recoloring(stated.space(), conditions);
    float[] values =
        recoloring.keepsValues()
            ? stated.values()
            : Spelling.rounded(recoloring.convert(stated.values()));
    Setting<COSBase> written =
        conditions.asOverprintedBlack() ? BLACK : Setting.of(recoloring.space(), values);
    // Numbers that stay may be out of range, and print as the nearest that are not.
    double ink = recoloring.ink(recoloring.keepsValues() ? recoloring.convert(values) : values);
    return new Brush(stated, written, conditions, ink, null);
  }

  private String text(Setting<COSBase> before, Setting<COSBase> color, boolean stroking) {
    String operands = Spelling.of(color.values());
    String brief = SHORT_OPERATORS.get(color.space());
    if (brief != null) {
      return operands + operator(brief, stroking);
    }
    return (color.space().equals(before.space()) ? "" : select(color.space(), stroking))
        + operands
        + operator("scn", stroking);
  }

  private String select(COSBase space, boolean stroking) {
    return Spelling.of(resources.add(COSName.COLORSPACE, space))
        + " "
        + operator("cs", stroking)
        + " ";
  }

  private static String operator(String forFilling, boolean stroking) {
    return stroking ? forFilling.toUpperCase(Locale.ROOT) : forFilling;
  }
}
