package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.cos.PdfException;
import java.awt.geom.AffineTransform;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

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
  private final Editor editor;
  private final Painter painter;
  private final Deque<State> saved = new ArrayDeque<>();

  private State state;
  private AffineTransform textMatrix = new AffineTransform();

  private int pathStart = -1;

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

    this.content = content;
    state = first.copy();
    lexer = new Lexer(content);
    brushes = new Brushes(walk, separator, resources);
    editor = new Editor(lexer, new Edits(content, memory), resources, walk.replacements);
    painter = new Painter(walk, nested, separator, editor, brushes, first);
    walk.names.visit(resources.dictionary());
  }

  Result run(boolean shapeOnly) {
    if (shapeOnly) {
      painter.leaveUncolored();
    }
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
    return new Result(editor.edits(), painter.facts(), painter.inherits());
  }

  private void follow(String operator) {
    switch (operator) {
      case "f", "F", "f*" -> painter.paintPath(state, true, false, pathStart);
      case "S", "s" -> painter.paintPath(state, false, true, pathStart);
      case "B", "B*", "b", "b*" -> painter.paintPath(state, true, true, pathStart);
      case "Tj", "TJ", "'", "\"" -> painter.showText(state, textMatrix);
      case "g", "G" -> setDeviceColor(operator, COSName.DEVICEGRAY);
      case "rg", "RG" -> setDeviceColor(operator, COSName.DEVICERGB);
      case "k", "K" -> setDeviceColor(operator, COSName.DEVICECMYK);
      case "cs", "CS" ->
          withName(name -> editor.replace(brushes.setSpace(state, strokes(operator), name)));
      case "sc", "SC", "scn", "SCN" -> setColor(strokes(operator));
      case "ri" -> withName(name -> state.rendering = state.rendering.withIntent(name.getName()));
      case "gs" -> withResource(COSName.EXT_G_STATE, this::setParameters);
      case "Do" ->
          withResource(COSName.XOBJECT, (name, object) -> painter.paintObject(state, name, object));
      case "sh" ->
          withResource(
              COSName.SHADING, (name, shading) -> painter.paintShading(state, name, shading));
      case "BI" -> painter.paintInlineImage(state, content);
      case "Tf" -> setFont();
      case "Tr" ->
          state.textMode = (int) Objects.requireNonNullElse(lexer.numbers(1), new float[1])[0];
      case "BT" -> textMatrix = new AffineTransform();
      case "Tm" -> textMatrix = Spelling.matrix(lexer.numbers(6));
      case "cm" -> state.matrix = state.within(Spelling.matrix(lexer.numbers(6)));
      case "q" -> save();
      case "Q" -> state = saved.isEmpty() ? state : saved.pop();
      case "d1" -> painter.leaveUncolored();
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

  private void setDeviceColor(String operator, COSName name) {
    Space space = separator.space(name, resources.dictionary());
    setColor(strokes(operator), space, true);
  }

  private void setColor(boolean stroking) {
    Space space = painter.brush(state, stroking).stated().space();
    if (!space.isPattern()) {
      setColor(stroking, space, false);
      return;
    }
    withResource(
        COSName.PATTERN,
        (name, pattern) -> {
          Painted painted = nested.pattern(pattern, resources, separator, state.rendering);
          COSName used = editor.nameOf(COSName.PATTERN, name, pattern, painted.object());
          float[] values =
              pattern.getInt(COSName.PAINT_TYPE) == 2 ? lexer.numbers(space.components()) : null;
          editor.replace(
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
    editor.replace(
        values == null ? "" : brushes.setColor(state, stroking, space, values, namesSpace));
  }

  private void setParameters(COSName name, COSDictionary parameters) {
    state.apply(parameters);
    editor.refer(
        COSName.EXT_G_STATE,
        name,
        parameters,
        nested.parameters(parameters, resources, separator),
        "gs");
    COSArray font = parameters.getCOSArray(COSName.FONT);
    if (font != null && font.size() == 2 && font.getObject(0) instanceof COSDictionary object) {
      walk.replacements.place(object, select(object, Spelling.numbers(font)[1]));
    }
  }

  private void setFont() {
    float[] size = Objects.requireNonNullElse(lexer.numbers(1), new float[1]);
    withResource(
        COSName.FONT,
        (name, font) ->
            editor.refer(
                COSName.FONT, name, font, select(font, size[0]), Spelling.of(size) + "Tf"));
  }

  private COSDictionary select(COSDictionary font, float size) {
    state.fontSize = Math.abs(size);
    state.glyphs = null;
    if (!COSName.TYPE3.equals(font.getCOSName(COSName.SUBTYPE))) {
      return font;
    }
    Painted glyphs = nested.type3Font(font, resources, separator, state);
    state.glyphs = glyphs.facts().hasColors() ? glyphs.facts() : null;
    painter.facts().add(glyphs.facts(), null);
    return glyphs.object();
  }
}
