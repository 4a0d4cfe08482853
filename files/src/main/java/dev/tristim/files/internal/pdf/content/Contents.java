package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.shading.Shadings;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts content streams and the objects that hold them, each once for every state that matters
 * to it.
 */
final class Contents implements Nested {
  private final Walk walk;
  private final Map<List<Object>, Painted> done = new HashMap<>();

  Contents(Walk walk) {
    this.walk = walk;
  }

  static State firstState(Separator separator, Resources resources, Rendering rendering) {
    return new State(
        Brush.initial(separator.space(COSName.DEVICEGRAY, resources.dictionary())), rendering);
  }

  /**
   * Converts streams that are read as one.
   *
   * @param changes entries that the result is to have instead of the first stream's
   */
  Painted streams(
      List<COSStream> parts,
      Resources resources,
      Separator separator,
      State state,
      boolean shapeOnly,
      Map<COSName, COSBase> changes) {
    try (Memory memory = walk.memory.part()) {
      Rewriter.Result result =
          new Rewriter(walk, this, separator, resources, state, join(parts, memory), memory)
              .run(shapeOnly);
      if (result.edits().isEmpty() && changes.isEmpty()) {
        return new Painted(parts.getFirst(), result.facts(), result.inherits());
      }
      // States that differ often give the same edits.
      COSBase stream =
          walk.once(
              List.of(parts, result.edits().digest(), changes),
              () -> {
                COSDictionary entries = new COSDictionary(parts.getFirst());
                changes.forEach(entries::setItem);
                return result.edits().toStream(entries, walk.streams);
              });
      return new Painted((COSStream) stream, result.facts(), result.inherits());
    }
  }

  private byte[] join(List<COSStream> parts, Memory memory) {
    if (parts.size() == 1) {
      return walk.read(parts.getFirst(), memory);
    }
    try (Memory pieces = memory.part()) {
      List<byte[]> read = parts.stream().map(part -> walk.read(part, pieces)).toList();
      ByteBuffer joined =
          ByteBuffer.allocate(
              memory.take(
                  "the page's content",
                  read.stream().mapToDouble(bytes -> bytes.length + 1).sum()));
      read.forEach(bytes -> joined.put(bytes).put((byte) '\n'));
      return joined.array();
    } catch (IOException e) {
      throw PdfException.of(e);
    }
  }

  /** Converts the colours of a field's default appearance, and returns null if none changes. */
  byte @Nullable [] appearanceString(byte[] content, Separator separator) {
    Resources none = new Resources(new COSDictionary(), null, walk.names);
    try (Memory memory = walk.memory.part()) {
      Edits edits =
          new Rewriter(
                  walk,
                  this,
                  separator,
                  none,
                  firstState(separator, none, Rendering.UNSTATED),
                  content,
                  memory)
              .run(true)
              .edits();
      // Such a string can name no colour space, so a colour that would need one stays.
      return edits.isEmpty() || none.dictionary().size() > 0 ? null : edits.toBytes();
    }
  }

  private Painted remembered(
      List<Object> key, String kind, COSDictionary object, Supplier<Painted> work) {
    Painted painted = done.get(key);
    if (painted == null) {
      int borrowings = walk.names.borrowings();
      painted = walk.inside(kind, object, work);
      if (borrowings == walk.names.borrowings()) {
        done.put(key, painted);
      }
    }
    return painted;
  }

  @Override
  public Painted form(COSStream form, Resources user, Separator separator, State state) {
    Resources resources = user.of(form);
    Object sizes =
        walk.overprintBlackUpTo == 0 ? "" : List.of(state.scale, state.fontSize, state.coloredFont);
    List<Object> key =
        List.of(
            form,
            resources.dictionary(),
            separator,
            state.rendering,
            state.overprint,
            state.textMode,
            sizes);
    Painted any = done.get(key);
    if (any != null && !any.inherits()) {
      return any;
    }
    List<Object> withColors = List.of(key, state.fill, state.stroke);
    Painted painted =
        remembered(
            withColors,
            "form",
            form,
            () -> {
              COSBase group = group(form, resources, separator);
              return streams(
                  List.of(form),
                  resources,
                  separator,
                  state,
                  false,
                  group == null ? Map.of() : Map.of(COSName.GROUP, group));
            });
    if (done.containsKey(withColors)) {
      done.put(key, painted);
    }
    return painted;
  }

  /**
   * Returns the group dictionary of a page or a form with the space in which it is now to blend, or
   * null if it stays.
   */
  @Nullable COSBase group(COSDictionary holder, Resources resources, Separator separator) {
    COSDictionary group = holder.getCOSDictionary(COSName.GROUP);
    COSBase stated = group == null ? null : group.getDictionaryObject(COSName.CS);
    COSBase space =
        stated == null
            ? null
            : separator.blendingSpace(separator.space(stated, resources.dictionary()));
    if (group == null || space == null) {
      return null;
    }
    return walk.once(List.of(group, space), () -> with(group, COSName.CS, space));
  }

  private COSDictionary with(COSDictionary object, COSName key, COSBase value) {
    if (value.equals(object.getDictionaryObject(key))) {
      return object;
    }
    COSDictionary changed = walk.replacements.copy(object);
    changed.setItem(key, value);
    return changed;
  }

  @Override
  public Painted pattern(
      COSDictionary pattern, Resources user, Separator separator, Rendering rendering) {
    Resources resources = user.of(pattern);
    return remembered(
        List.of(
            pattern,
            pattern instanceof COSStream ? resources.dictionary() : defaults(user),
            separator,
            rendering),
        "pattern",
        pattern,
        () ->
            pattern instanceof COSStream tile
                ? tiling(tile, resources, separator, rendering)
                : shading(pattern, user, separator, rendering));
  }

  /** Returns what a shading can take from its user's resources. */
  private static Object defaults(Resources user) {
    return Objects.<Object>requireNonNullElse(
        user.dictionary().getCOSDictionary(COSName.COLORSPACE), "");
  }

  private Painted tiling(
      COSStream tile, Resources resources, Separator separator, Rendering rendering) {
    AffineTransform matrix = Operands.matrixOf(tile);
    State state = firstState(separator, resources, rendering).forForm(matrix);
    Painted cell =
        streams(
            List.of(tile),
            resources,
            separator,
            state,
            tile.getInt(COSName.PAINT_TYPE) == 2,
            Map.of());
    Facts facts = new Facts();
    facts.add(cell.facts(), matrix);
    return new Painted(cell.object(), facts, false);
  }

  private Painted shading(
      COSDictionary pattern, Resources user, Separator separator, Rendering rendering) {
    COSDictionary shading = pattern.getCOSDictionary(COSName.SHADING);
    if (shading == null) {
      throw new PdfException("it has neither a tile nor a shading");
    }
    COSDictionary parameters = pattern.getCOSDictionary(COSName.EXT_G_STATE);
    State state = firstState(separator, user, rendering);
    COSDictionary result = pattern;
    if (parameters != null) {
      state.apply(parameters);
      result =
          with(
              result,
              COSName.EXT_G_STATE,
              own(parameters, parameters(parameters, user, separator)));
    }
    Shadings.Converted converted =
        walk.inside(
            "shading",
            shading,
            () -> walk.shadings.convert(shading, user.dictionary(), separator, state.rendering));
    Facts facts = new Facts();
    facts.addColor(converted.space(), converted.highestInk());
    facts.addTransparency(state.isTransparent(false));
    return new Painted(
        with(result, COSName.SHADING, own(shading, converted.shading())), facts, false);
  }

  /** Returns what to refer to, for an object that has no name. */
  private COSDictionary own(COSDictionary original, COSDictionary converted) {
    return Objects.requireNonNullElse(walk.replacements.place(original, converted), original);
  }

  @Override
  public Painted type3Font(COSDictionary font, Resources user, Separator separator, State state) {
    COSDictionary glyphs = font.getCOSDictionary(COSName.CHAR_PROCS);
    if (glyphs == null) {
      return new Painted(font, new Facts(), false);
    }
    Resources resources = user.of(font);
    return remembered(
        List.of(font, resources.dictionary(), separator, state.rendering),
        "font",
        font,
        () -> {
          // A glyph is painted in the colour of its text, which differs from one use to the next.
          State inner = new State(state.fill.borrowed(), state.rendering);
          inner.scale = Double.POSITIVE_INFINITY;
          COSDictionary converted = new COSDictionary();
          Facts facts = new Facts();
          boolean changed = false;
          for (COSName name : glyphs.keySet()) {
            if (glyphs.getDictionaryObject(name) instanceof COSStream glyph) {
              Painted painted =
                  walk.inside(
                      "glyph",
                      glyph,
                      () -> streams(List.of(glyph), resources, separator, inner, false, Map.of()));
              converted.setItem(name, painted.object());
              changed |= !painted.object().equals(glyph);
              facts.add(painted.facts(), null);
            }
          }
          List<COSBase> key =
              Stream.concat(Stream.of(font), converted.getValues().stream()).toList();
          return new Painted(
              changed
                  ? (COSDictionary) walk.once(key, () -> with(font, COSName.CHAR_PROCS, converted))
                  : font,
              facts,
              false);
        });
  }

  @Override
  public COSDictionary parameters(COSDictionary parameters, Resources user, Separator separator) {
    if (separator.makesInks()
        && Stream.of(COSName.TR, COSName.TR2)
            .map(parameters::getDictionaryObject)
            .anyMatch(Contents::isTransfer)) {
      walk.sayOnce(
          FileCode.PDF_TRANSFER_KEPT,
          "it has a transfer function, which is kept, and which a RIP may apply to the new inks");
    }
    COSDictionary mask = parameters.getCOSDictionary(COSName.SMASK);
    if (mask == null || !(mask.getDictionaryObject(COSName.G) instanceof COSStream form)) {
      return parameters;
    }
    Resources resources = user.of(form);
    Separator masks = separator.forMasks();
    return remembered(
            List.of(parameters, resources.dictionary()),
            "soft mask",
            parameters,
            () -> {
              State state = firstState(masks, resources, Rendering.UNSTATED);
              COSDictionary converted =
                  with(mask, COSName.G, form(form, user, masks, state).object());
              COSBase backdrop = backdrop(mask, form, resources, masks);
              return new Painted(
                  with(
                      parameters,
                      COSName.SMASK,
                      backdrop == null ? converted : with(converted, COSName.BC, backdrop)),
                  new Facts(),
                  false);
            })
        .object();
  }

  private static boolean isTransfer(@Nullable COSBase stated) {
    return stated instanceof COSDictionary
        || (stated instanceof COSArray each
            && IntStream.range(0, each.size())
                .anyMatch(i -> each.getObject(i) instanceof COSDictionary));
  }

  /** Returns a mask's backdrop in its group's new space, or null if it stays. */
  private @Nullable COSBase backdrop(
      COSDictionary mask, COSStream form, Resources resources, Separator masks) {
    float[] values = Operands.numbers(mask.getCOSArray(COSName.BC));
    if (values.length == 0 || group(form, resources, masks) == null) {
      return null;
    }
    Space space =
        masks.space(
            form.getCOSDictionary(COSName.GROUP).getDictionaryObject(COSName.CS),
            resources.dictionary());
    return Operands.array(
        masks
            .recoloring(space, Rendering.UNSTATED, Use.LINE_ART)
            .convert(Arrays.copyOf(values, space.components())));
  }
}
