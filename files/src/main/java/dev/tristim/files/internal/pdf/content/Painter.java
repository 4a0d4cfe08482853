package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.image.Images;
import dev.tristim.files.internal.pdf.shading.Shadings;
import java.awt.geom.AffineTransform;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/**
 * Sees that each object of a content stream is painted in its converted colours, and notes them.
 */
final class Painter {
  private final Walk walk;
  private final Nested nested;
  private final Separator separator;
  private final Editor editor;
  private final Lexer lexer;
  private final Resources resources;
  private final Brushes brushes;
  private final Overprinting overprinting;
  private final State first;
  private final Facts facts = new Facts();
  private boolean uncolored;
  private boolean inherits;

  Painter(
      Walk walk, Nested nested, Separator separator, Editor editor, Brushes brushes, State first) {
    this.walk = walk;
    this.nested = nested;
    this.separator = separator;
    this.editor = editor;
    this.brushes = brushes;
    this.first = first;
    lexer = editor.lexer();
    resources = editor.resources();
    overprinting = new Overprinting(walk, resources);
  }

  Facts facts() {
    return facts;
  }

  /** Returns whether the content so far may depend on the colours that it began with. */
  boolean inherits() {
    return inherits;
  }

  /** Takes the content for a mere shape, which its user colours. */
  void leaveUncolored() {
    uncolored = true;
  }

  Brush brush(State state, boolean stroking) {
    Brush brush = state.brush(stroking);
    inherits |= brush.stated().equals(first.brush(stroking).stated());
    return brush;
  }

  void showText(State state, AffineTransform textMatrix) {
    int mode = state.textMode % 4;
    boolean overprints =
        walk.overprintBlackUpTo > 0
            && mode == 0
            && state.glyphs == null
            && !state.isTransparent(false)
            // Producers round their matrices, so 12 points may come out a little more.
            && state.fontSize * state.heightOnPage(textMatrix) <= walk.overprintBlackUpTo * 1.005
            && brushes.fillsBlack(state);
    editor.insert(
        prepare(state, mode == 0 || mode == 2, mode == 1 || mode == 2, state.glyphs, overprints),
        lexer.start());
  }

  /**
   * Takes where the path begins, since no colour may be set within one (8.2); or -1 if it has no
   * parts.
   */
  void paintPath(State state, boolean fills, boolean strokes, int start) {
    editor.insert(prepare(state, fills, strokes, null, false), start < 0 ? lexer.start() : start);
  }

  private String prepare(
      State state,
      boolean fills,
      boolean strokes,
      @Nullable Facts glyphs,
      boolean asOverprintedBlack) {
    if (uncolored) {
      return "";
    }
    String colors =
        (fills ? prepare(state, false, asOverprintedBlack) : "")
            + (strokes ? prepare(state, true, false) : "");
    Overprint wanted =
        asOverprintedBlack
            ? new Overprint(true, state.overprint.stroke(), 1)
            : overprinting.forLineArt(state, fills, strokes, glyphs);
    return colors + overprinting.set(state, wanted);
  }

  private String prepare(State state, boolean stroking, boolean asOverprintedBlack) {
    brush(state, stroking);
    return brushes.prepare(state, stroking, asOverprintedBlack, facts);
  }

  void paintObject(State state, COSName name, COSDictionary object) {
    if (!(object instanceof COSStream stream)) {
      return;
    }
    COSName subtype = stream.getCOSName(COSName.SUBTYPE);
    COSDictionary converted;
    if (COSName.IMAGE.equals(subtype)) {
      converted = walk.inside("image", stream, () -> paintImage(state, stream, lexer.start()));
    } else if (COSName.PS.equals(subtype) || "PS".equals(stream.getNameAsString("Subtype2"))) {
      converted =
          walk.inside(
              "PostScript",
              stream,
              () -> {
                throw new PdfException("its colours cannot be converted");
              });
    } else {
      converted = paintForm(state, stream);
    }
    editor.refer(COSName.XOBJECT, name, stream, converted, "Do");
  }

  private COSDictionary paintForm(State state, COSStream form) {
    editor.insert(overprinting.set(state, state.overprint), lexer.start());
    AffineTransform matrix = Spelling.matrixOf(form);
    State inner = state.forForm(matrix);
    if (uncolored) {
      inner.fill = inner.fill.borrowed();
      inner.stroke = inner.stroke.borrowed();
    }
    Painted painted = nested.form(form, resources, separator, inner);
    if (painted.inherits()) {
      brush(state, false);
      brush(state, true);
    }
    facts.add(painted.facts(), state.within(matrix));
    facts.addTransparency(state.isTransparent(false) || state.isTransparent(true));
    return painted.object();
  }

  private COSStream paintImage(State state, COSStream image, int start) {
    facts.addImage(image.getInt(COSName.WIDTH), image.getInt(COSName.HEIGHT), state.matrix);
    Images.Converted converted =
        walk.images.convert(image, resources.dictionary(), separator, state.rendering);
    Space space = converted.space();
    if (space == null) {
      editor.insert(prepare(state, true, false, null, false), start);
    } else {
      paintPicture(
          state, space, converted.highestInk(), newSpace(image, converted.stream()), start);
      facts.addTransparency(converted.transparent());
    }
    return converted.stream();
  }

  /** Returns the space of a converted image or shading, or null if it is the original. */
  static @Nullable COSBase newSpace(COSDictionary original, COSDictionary converted) {
    return converted.equals(original) ? null : converted.getDictionaryObject(COSName.COLORSPACE);
  }

  private void paintPicture(
      State state, Space space, double ink, @Nullable COSBase written, int start) {
    editor.insert(overprinting.set(state, overprinting.forPicture(state, space, written)), start);
    facts.addColor(space, ink);
    facts.addRestated(space, written);
    facts.addTransparency(state.isTransparent(false));
  }

  void paintShading(State state, COSName name, COSDictionary shading) {
    Shadings.Converted converted =
        walk.inside(
            "shading",
            shading,
            () ->
                walk.shadings.convert(shading, resources.dictionary(), separator, state.rendering));
    paintPicture(
        state,
        converted.space(),
        converted.highestInk(),
        newSpace(shading, converted.shading()),
        lexer.start());
    editor.refer(COSName.SHADING, name, shading, converted.shading(), "sh");
  }

  void paintInlineImage(State state, byte[] content) {
    int start = lexer.start();
    InlineImage inline =
        InlineImage.read(
            content, lexer, space -> separator.space(space, resources.dictionary()).components());
    COSDictionary entries = inline.entries();
    // Bitmap fonts have thousands of these.
    if (entries.getBoolean(COSName.IMAGE_MASK, false)) {
      facts.addImage(entries.getInt(COSName.WIDTH), entries.getInt(COSName.HEIGHT), state.matrix);
      editor.insert(prepare(state, true, false, null, false), start);
      return;
    }
    COSStream image = inline.toStream(content, walk.streams);
    COSStream converted = walk.inside("inline image", image, () -> paintImage(state, image, start));
    if (!converted.equals(image)) {
      editor.edits().replace(start, inline.end(), InlineImage.write(converted, resources));
    } else if (entries.getDictionaryObject(COSName.COLORSPACE) instanceof COSName name) {
      resources.keep(COSName.COLORSPACE, name);
    }
  }
}
