package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.image.Images;
import dev.tristim.files.internal.pdf.shading.Shadings;
import java.awt.geom.AffineTransform;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Follows the graphics state through one content stream, and edits what states a colour. */
final class Rewriter {
  private static final int MAX_SAVES = 50_000;

  private final Walk walk;
  private final Nested nested;
  private final Separator separator;
  private final Resources resources;
  private final byte[] content;
  private final Lexer lexer;
  private final Brushes brushes;
  private final Overprinting overprinting;
  private final Edits edits;
  private final Facts facts = new Facts();
  private final Deque<State> saved = new ArrayDeque<>();
  private final State first;
  private State state;
  private AffineTransform textMatrix = new AffineTransform();

  /** Where the path begins, since no colour may be set within one (8.2); or -1. */
  private int pathStart = -1;

  /** Whether the content is only a shape, which its user colours. */
  private boolean uncolored;

  private boolean inherits;

  /**
   * What became of the content.
   *
   * @param inherits whether it may depend on the colours that it began with
   */
  record Result(Edits edits, Facts facts, boolean inherits) {}

  Rewriter(
      Walk walk,
      Nested nested,
      Separator separator,
      Resources resources,
      State first,
      byte[] content,
      Memory memory) {
    this.walk = walk;
    this.nested = nested;
    this.separator = separator;
    this.resources = resources;
    this.first = first;
    this.content = content;
    state = first.copy();
    lexer = new Lexer(content);
    brushes = new Brushes(walk, separator, resources);
    overprinting = new Overprinting(walk, resources);
    edits = new Edits(content, memory);
    walk.names.visit(resources.dictionary());
  }

  Result run(boolean shapeOnly) {
    uncolored = shapeOnly;
    int count = 0;
    for (String operator = lexer.next(); operator != null; operator = lexer.next()) {
      if (++count % 4096 == 0) {
        walk.context.supervisor().checkpoint();
      }
      switch (operator) {
        case "m", "l", "c", "v", "y", "h", "re", "W", "W*" ->
            pathStart = pathStart < 0 ? lexer.start() : pathStart;
        default -> {
          follow(operator);
          pathStart = -1;
        }
      }
    }
    return new Result(edits, facts, inherits);
  }

  private void follow(String operator) {
    switch (operator) {
      case "f", "F", "f*" -> paint(true, false, false);
      case "S", "s" -> paint(false, true, false);
      case "B", "B*", "b", "b*" -> paint(true, true, false);
      case "Tj", "TJ", "'", "\"" -> showText();
      case "g", "G" -> setDeviceColor(operator, COSName.DEVICEGRAY);
      case "rg", "RG" -> setDeviceColor(operator, COSName.DEVICERGB);
      case "k", "K" -> setDeviceColor(operator, COSName.DEVICECMYK);
      case "cs", "CS" ->
          withName(name -> replace(brushes.setSpace(state, strokes(operator), name)));
      case "sc", "SC", "scn", "SCN" -> setColor(strokes(operator));
      case "ri" -> withName(name -> state.rendering = state.rendering.withIntent(name.getName()));
      case "gs" -> withResource(COSName.EXT_G_STATE, this::setParameters);
      case "Do" -> withResource(COSName.XOBJECT, this::paintObject);
      case "sh" -> withResource(COSName.SHADING, this::paintShading);
      case "BI" -> paintInlineImage();
      case "Tf" -> setFont();
      case "Tr" ->
          state.textMode = (int) Objects.requireNonNullElse(lexer.numbers(1), new float[1])[0];
      case "BT" -> textMatrix = new AffineTransform();
      case "Tm" -> textMatrix = Operands.matrix(lexer.numbers(6));
      case "cm" -> state.matrix = state.within(Operands.matrix(lexer.numbers(6)));
      case "q" -> save();
      case "Q" -> state = saved.isEmpty() ? state : saved.pop();
      case "d1" -> uncolored = true;
      default -> {}
    }
  }

  private static boolean strokes(String operator) {
    return Character.isUpperCase(operator.charAt(0));
  }

  private void save() {
    if (saved.size() >= MAX_SAVES) {
      throw new PdfException("its graphics state is saved over " + MAX_SAVES + " deep");
    }
    saved.push(state.copy());
  }

  private void withName(Consumer<COSName> action) {
    COSName name = lexer.name();
    if (name != null) {
      action.accept(name);
    }
  }

  /** A resource that is missing paints nothing, before or after. */
  private void withResource(COSName kind, BiConsumer<COSName, COSDictionary> action) {
    withName(
        name -> {
          COSDictionary object = resources.find(kind, name);
          if (object != null) {
            action.accept(name, object);
          }
        });
  }

  private void replace(@Nullable String text) {
    if (text != null) {
      edits.replace(lexer.start(), lexer.end(), text);
    }
  }

  private void insert(String text, int before) {
    if (!text.isEmpty()) {
      edits.replace(before, before, text.stripTrailing());
    }
  }

  /** Returns the name under which a converted object is found. */
  private COSName nameOf(
      COSName kind, COSName name, COSDictionary original, COSDictionary converted) {
    COSDictionary other = walk.replacements.place(original, converted);
    if (other != null) {
      return resources.add(kind, other);
    }
    resources.keep(kind, name);
    return name;
  }

  private void refer(
      COSName kind, COSName name, COSDictionary original, COSDictionary converted, String rest) {
    COSName used = nameOf(kind, name, original, converted);
    replace(used.equals(name) ? null : Operands.of(used) + " " + rest);
  }

  private void setDeviceColor(String operator, COSName name) {
    Space space = separator.space(name, resources.dictionary());
    setColor(strokes(operator), space, true);
  }

  private void setColor(boolean stroking) {
    Space space = brush(stroking).stated().space();
    if (!space.isPattern()) {
      setColor(stroking, space, false);
      return;
    }
    withResource(
        COSName.PATTERN,
        (name, pattern) -> {
          Painted painted = nested.pattern(pattern, resources, separator, state.rendering);
          COSName used = nameOf(COSName.PATTERN, name, pattern, painted.object());
          float[] values =
              pattern.getInt(COSName.PAINT_TYPE) == 2 ? lexer.numbers(space.components()) : null;
          replace(
              brushes.setPattern(
                  state,
                  stroking,
                  values == null ? new float[0] : values,
                  used,
                  !used.equals(name),
                  painted.facts()));
        });
  }

  private void setColor(boolean stroking, Space space, boolean namesSpace) {
    float[] values = lexer.numbers(space.components());
    if (values == null || (!namesSpace && lexer.numberCount() != values.length)) {
      walk.sayOnce(
          FileCode.PDF_COLOR_MALFORMED,
          "a colour in %s has %d numbers, and is %s; viewers differ on it"
              .formatted(
                  space.label(),
                  lexer.numberCount(),
                  values == null ? "left out" : "taken from the last of them"));
    }
    replace(values == null ? "" : brushes.setColor(state, stroking, space, values, namesSpace));
  }

  private Brush brush(boolean stroking) {
    Brush brush = state.brush(stroking);
    inherits |= brush.stated().equals(first.brush(stroking).stated());
    return brush;
  }

  private void setParameters(COSName name, COSDictionary parameters) {
    state.apply(parameters);
    refer(
        COSName.EXT_G_STATE,
        name,
        parameters,
        nested.parameters(parameters, resources, separator),
        "gs");
    COSArray font = parameters.getCOSArray(COSName.FONT);
    if (font != null && font.size() == 2 && font.getObject(0) instanceof COSDictionary object) {
      walk.replacements.place(object, select(object, Operands.numbers(font)[1]));
    }
  }

  private void setFont() {
    float[] size = Objects.requireNonNullElse(lexer.numbers(1), new float[1]);
    withResource(
        COSName.FONT,
        (name, font) ->
            refer(COSName.FONT, name, font, select(font, size[0]), Operands.of(size) + "Tf"));
  }

  private COSDictionary select(COSDictionary font, float size) {
    state.fontSize = Math.abs(size);
    state.coloredFont = false;
    if (!COSName.TYPE3.equals(font.getCOSName(COSName.SUBTYPE))) {
      return font;
    }
    Painted glyphs = nested.type3Font(font, resources, separator, state);
    state.coloredFont = glyphs.facts().hasColors();
    facts.add(glyphs.facts(), null);
    return glyphs.object();
  }

  private void showText() {
    int mode = state.textMode % 4;
    boolean overprints =
        walk.overprintBlackUpTo > 0
            && mode == 0
            && !state.coloredFont
            && !state.isTransparent(false)
            // Producers round their matrices, so 12 points may come out a little more.
            && state.fontSize * state.heightOnPage(textMatrix) <= walk.overprintBlackUpTo * 1.005
            && brushes.fillsBlack(state);
    paint(mode == 0 || mode == 2, mode == 1 || mode == 2, overprints);
  }

  private void paint(boolean fills, boolean strokes, boolean asOverprintedBlack) {
    insert(prepare(fills, strokes, asOverprintedBlack), pathStart < 0 ? lexer.start() : pathStart);
  }

  private String prepare(boolean fills, boolean strokes, boolean asOverprintedBlack) {
    if (uncolored) {
      return "";
    }
    String colors =
        (fills ? prepare(false, asOverprintedBlack) : "") + (strokes ? prepare(true, false) : "");
    Overprint wanted =
        asOverprintedBlack
            ? new Overprint(true, state.overprint.stroke(), 1)
            : overprinting.forLineArt(state, fills, strokes);
    return colors + overprinting.set(state, wanted);
  }

  private String prepare(boolean stroking, boolean asOverprintedBlack) {
    brush(stroking);
    return brushes.prepare(state, stroking, asOverprintedBlack, facts);
  }

  private void paintObject(COSName name, COSDictionary object) {
    if (!(object instanceof COSStream stream)) {
      return;
    }
    COSName subtype = stream.getCOSName(COSName.SUBTYPE);
    COSDictionary converted;
    if (COSName.IMAGE.equals(subtype)) {
      converted = walk.inside("image", stream, () -> paintImage(stream, lexer.start()));
    } else if (COSName.PS.equals(subtype) || "PS".equals(stream.getNameAsString("Subtype2"))) {
      converted =
          walk.inside(
              "PostScript",
              stream,
              () -> {
                throw new PdfException("its colours cannot be converted");
              });
    } else {
      converted = paintForm(stream);
    }
    refer(COSName.XOBJECT, name, stream, converted, "Do");
  }

  private COSDictionary paintForm(COSStream form) {
    insert(overprinting.set(state, state.overprint), lexer.start());
    AffineTransform matrix = Operands.matrixOf(form);
    State inner = state.forForm(matrix);
    if (uncolored) {
      inner.fill = inner.fill.borrowed();
      inner.stroke = inner.stroke.borrowed();
    }
    Painted painted = nested.form(form, resources, separator, inner);
    if (painted.inherits()) {
      brush(false);
      brush(true);
    }
    facts.add(painted.facts(), state.within(matrix));
    facts.addTransparency(state.isTransparent(false) || state.isTransparent(true));
    return painted.object();
  }

  private COSStream paintImage(COSStream image, int start) {
    facts.addImage(image.getInt(COSName.WIDTH), image.getInt(COSName.HEIGHT), state.matrix);
    Images.Converted converted =
        walk.images.convert(image, resources.dictionary(), separator, state.rendering);
    Space space = converted.space();
    if (space == null) {
      insert(prepare(true, false, false), start);
    } else {
      paintPicture(space, converted.highestInk(), !converted.stream().equals(image), start);
      facts.addTransparency(converted.transparent());
    }
    return converted.stream();
  }

  private void paintPicture(Space space, double ink, boolean changed, int start) {
    insert(overprinting.set(state, overprinting.forPicture(state, space, changed)), start);
    facts.addColor(space, ink);
    facts.addTransparency(state.isTransparent(false));
  }

  private void paintShading(COSName name, COSDictionary shading) {
    Shadings.Converted converted =
        walk.inside(
            "shading",
            shading,
            () ->
                walk.shadings.convert(shading, resources.dictionary(), separator, state.rendering));
    paintPicture(
        converted.space(),
        converted.highestInk(),
        !converted.shading().equals(shading),
        lexer.start());
    refer(COSName.SHADING, name, shading, converted.shading(), "sh");
  }

  private void paintInlineImage() {
    int start = lexer.start();
    InlineImage inline =
        InlineImage.read(
            content, lexer, space -> separator.space(space, resources.dictionary()).components());
    COSDictionary entries = inline.entries();
    // Bitmap fonts have thousands of these.
    if (entries.getBoolean(COSName.IMAGE_MASK, false)) {
      facts.addImage(entries.getInt(COSName.WIDTH), entries.getInt(COSName.HEIGHT), state.matrix);
      insert(prepare(true, false, false), start);
      return;
    }
    COSStream image = inline.toStream(content, walk.streams);
    COSStream converted = walk.inside("inline image", image, () -> paintImage(image, start));
    if (!converted.equals(image)) {
      edits.replace(start, inline.end(), InlineImage.write(converted, resources));
    } else if (entries.getDictionaryObject(COSName.COLORSPACE) instanceof COSName name) {
      resources.keep(COSName.COLORSPACE, name);
    }
  }
}
