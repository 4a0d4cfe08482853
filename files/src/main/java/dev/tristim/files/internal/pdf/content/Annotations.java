package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.pdf.color.Recoloring;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import java.awt.geom.AffineTransform;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.jspecify.annotations.Nullable;

/**
 * Converts the appearances of annotations and fields, and the colours from which viewers make new
 * ones (12.5, 12.7).
 */
final class Annotations {
  private static final int HIDDEN = 2;
  private static final List<COSName> ICONS = List.of(COSName.I, COSName.RI, COSName.IX);
  private static final COSName OVERLAY = COSName.getPDFName("RO");
  private static final Map<Integer, COSName> SPACES =
      Map.of(1, COSName.DEVICEGRAY, 3, COSName.DEVICERGB, 4, COSName.DEVICECMYK);

  private final Walk walk;
  private final Contents contents;
  private final Separator separator;

  Annotations(Walk walk, Contents contents, Separator separator) {
    this.walk = walk;
    this.contents = contents;
    this.separator = separator;
  }

  /** Converts an annotation or a field, and adds to the facts what it shows. */
  void convert(COSDictionary annotation, Resources page, Facts facts) {
    Facts shown = walk.inside("annotation", annotation, () -> convert(annotation, page));
    if ((annotation.getInt(COSName.F, 0) & HIDDEN) == 0
        && !COSName.POPUP.equals(annotation.getCOSName(COSName.SUBTYPE))) {
      facts.add(shown, new AffineTransform());
    }
  }

  private Facts convert(COSDictionary annotation, Resources page) {
    Facts stated = new Facts();
    colors(annotation, stated, COSName.C, COSName.IC);
    colors(annotation.getCOSDictionary(COSName.MK), stated, COSName.BC, COSName.BG);
    defaultAppearance(annotation);
    // A button's icons and a redaction's overlay show once a viewer makes a new appearance.
    COSDictionary look = annotation.getCOSDictionary(COSName.MK);
    if (look != null) {
      ICONS.forEach(icon -> appearance(annotation, look, icon, page, new Facts()));
    }
    appearance(annotation, annotation, OVERLAY, page, new Facts());
    COSDictionary appearances = annotation.getCOSDictionary(COSName.AP);
    Facts facts = appearances == null && !isBorderlessLink(annotation) ? stated : new Facts();
    facts.addTransparency(
        annotation.getFloat(COSName.CA, 1) < 1
            || (appearances == null
                && "Highlight".equals(annotation.getNameAsString(COSName.SUBTYPE))));
    for (COSName kind : appearances == null ? List.<COSName>of() : appearances.keySet()) {
      Facts into = kind.equals(COSName.N) ? facts : new Facts();
      COSDictionary entry = Objects.requireNonNull(appearances).getCOSDictionary(kind);
      if (entry instanceof COSStream) {
        appearance(annotation, appearances, kind, page, into);
      } else if (entry != null) {
        entry.keySet().forEach(state -> appearance(annotation, entry, state, page, into));
      }
    }
    return facts;
  }

  private static boolean isBorderlessLink(COSDictionary annotation) {
    float[] border = Spelling.numbers(annotation.getCOSArray(COSName.BORDER));
    COSDictionary style = annotation.getCOSDictionary(COSName.BS);
    return "Link".equals(annotation.getNameAsString(COSName.SUBTYPE))
        && (style != null
            ? style.getFloat(COSName.W, 1) == 0
            : border.length > 2 && border[2] == 0);
  }

  private void appearance(
      COSDictionary annotation, COSDictionary holder, COSName key, Resources page, Facts facts) {
    if (holder.getDictionaryObject(key) instanceof COSStream form) {
      // An appearance has nothing to inherit, so it needs resources of its own for any new name.
      if (form.getCOSDictionary(COSName.RESOURCES) == null) {
        page =
            new Resources(
                (COSDictionary) walk.once(List.of(form), COSDictionary::new), page, walk.names);
      }
      AffineTransform matrix = placement(annotation, form);
      Painted painted =
          contents.form(
              form,
              page,
              separator,
              State.first(separator, page.of(form), Rendering.UNSTATED).forForm(matrix));
      if (form.getCOSDictionary(COSName.RESOURCES) == null && page.dictionary().size() > 0) {
        painted.object().setItem(COSName.RESOURCES, page.dictionary());
      }
      walk.replacements.setLater(holder, key, walk.replacements.place(form, painted.object()));
      facts.add(painted.facts(), matrix);
    }
  }

  /** Returns an appearance's matrix, scaled so that its box fills the annotation's (12.5.5). */
  private static AffineTransform placement(COSDictionary annotation, COSStream form) {
    AffineTransform matrix = Spelling.matrixOf(form);
    float[] box = Arrays.copyOf(Spelling.numbers(form.getCOSArray(COSName.BBOX)), 4);
    float[] rectangle = Arrays.copyOf(Spelling.numbers(annotation.getCOSArray(COSName.RECT)), 4);
    double width =
        Math.abs(matrix.getScaleX() * (box[2] - box[0]))
            + Math.abs(matrix.getShearX() * (box[3] - box[1]));
    double height =
        Math.abs(matrix.getShearY() * (box[2] - box[0]))
            + Math.abs(matrix.getScaleY() * (box[3] - box[1]));
    if (width > 0 && height > 0) {
      matrix.preConcatenate(
          AffineTransform.getScaleInstance(
              (rectangle[2] - rectangle[0]) / width, (rectangle[3] - rectangle[1]) / height));
    }
    return matrix;
  }

  /**
   * Converts arrays whose length tells their device space. The numbers of an RGB profile would be
   * shown as sRGB there, so for those the colour stays.
   */
  private void colors(@Nullable COSDictionary holder, Facts facts, COSName... keys) {
    for (COSName key : keys) {
      float[] values = Spelling.numbers(holder == null ? null : holder.getCOSArray(key));
      COSName name = SPACES.get(values.length);
      if (holder != null && name != null) {
        Space space = separator.space(name, null);
        Recoloring recoloring = separator.recoloring(space, Rendering.UNSTATED, Use.LINE_ART);
        boolean needsProfile =
            recoloring.components() == 3 && !COSName.DEVICERGB.equals(recoloring.space());
        if (!recoloring.keepsValues()
            && !needsProfile
            && SPACES.containsKey(recoloring.components())) {
          values = Spelling.rounded(recoloring.convert(values));
          walk.replacements.setLater(holder, key, Spelling.array(values));
        }
        facts.addColor(
            space, values.length == recoloring.components() ? recoloring.ink(values) : Double.NaN);
      }
    }
  }

  private void defaultAppearance(COSDictionary holder) {
    if (holder.getDictionaryObject(COSName.DA) instanceof COSString string) {
      byte[] converted = contents.appearanceString(string.getBytes(), separator);
      walk.replacements.setLater(
          holder, COSName.DA, converted == null ? null : new COSString(converted));
    }
  }

  /**
   * Converts the default appearances that widgets inherit from the form and from the fields above
   * them.
   */
  void convertFields(COSDictionary form) {
    Set<COSDictionary> seen = new HashSet<>();
    Deque<COSDictionary> waiting = new ArrayDeque<>(List.of(form));
    while (!waiting.isEmpty()) {
      walk.context.supervisor().checkpoint();
      COSDictionary field = waiting.pop();
      defaultAppearance(field);
      COSArray kids = field.getCOSArray(field.equals(form) ? COSName.FIELDS : COSName.KIDS);
      for (int i = 0; kids != null && i < kids.size(); i++) {
        if (kids.getObject(i) instanceof COSDictionary kid && seen.add(kid)) {
          waiting.push(kid);
        }
      }
    }
  }
}
