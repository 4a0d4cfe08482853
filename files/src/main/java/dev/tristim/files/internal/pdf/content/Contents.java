package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.cos.PdfException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
  /** A scatter plot may paint one marker in any number of colours. */
  private static final int KEPT_COLORINGS = 16_384;

  private final Walk walk;
  private final Map<List<Object>, Painted> done = new HashMap<>();

  /** Forms by the colours that they inherit, the least recently used first. */
  private final SequencedMap<List<Object>, Painted> colorings =
      new LinkedHashMap<>(16, 0.75f, true);

  Contents(Walk walk) {
    this.walk = walk;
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
                  State.first(separator, none, Rendering.UNSTATED),
                  content,
                  memory)
              .run(true)
              .edits();
      // Such a string can name no colour space, so a colour that would need one stays.
      return edits.isEmpty() || none.dictionary().size() > 0 ? null : edits.toBytes();
    }
  }

  @Override
  public Painted form(COSStream form, Resources user, Separator separator, State state) {
    Resources resources = user.of(form);
    Object sizes = walk.overprintBlackUpTo == 0 ? "" : List.of(state.scale, state.fontSize);
    List<Object> key =
        List.of(
            form,
            resources.dictionary(),
            separator,
            state.rendering,
            state.overprint,
            state.textMode,
            Optional.ofNullable(state.glyphs),
            sizes);
    Painted any = done.get(key);
    if (any != null && !any.inherits()) {
      return any;
    }
    List<Object> withColors = List.of(key, state.fill, state.stroke);
    Painted painted =
        remembered(
            colorings,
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
    if (colorings.containsKey(withColors)) {
      done.put(key, painted);
    }
    if (colorings.size() > KEPT_COLORINGS) {
      colorings.pollFirstEntry();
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
    return walk.once(List.of(group, space), () -> walk.replacements.with(group, COSName.CS, space));
  }

  @Override
  public Painted type3Font(COSDictionary font, Resources user, Separator separator, State state) {
    COSDictionary glyphs = font.getCOSDictionary(COSName.CHAR_PROCS);
    if (glyphs == null) {
      return new Painted(font, new Facts(), false);
    }
    // A bitmap font has no resources and needs none, so it is the same on every page.
    List<Object> anywhere = List.of(font, separator);
    Painted shapes = done.get(anywhere);
    if (shapes != null) {
      return shapes;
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
          int lookups = walk.names.lookups();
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
          if (!changed && !facts.hasColors() && lookups == walk.names.lookups()) {
            done.put(anywhere, new Painted(font, facts, false));
          }
          List<COSBase> key =
              Stream.concat(Stream.of(font), converted.getValues().stream()).toList();
          return new Painted(
              changed
                  ? (COSDictionary)
                      walk.once(
                          key, () -> walk.replacements.with(font, COSName.CHAR_PROCS, converted))
                  : font,
              facts,
              false);
        });
  }

  @Override
  public Painted pattern(
      COSDictionary pattern, Resources user, Separator separator, Rendering rendering) {
    return new Patterns(walk, this).convert(pattern, user, separator, rendering);
  }

  @Override
  public COSDictionary parameters(COSDictionary parameters, Resources user, Separator separator) {
    return new SoftMasks(walk, this).convert(parameters, user, separator);
  }

  /** Does work on an object, unless its result for this key is known. */
  Painted remembered(List<Object> key, String kind, COSDictionary object, Supplier<Painted> work) {
    return remembered(done, key, kind, object, work);
  }

  private Painted remembered(
      Map<List<Object>, Painted> known,
      List<Object> key,
      String kind,
      COSDictionary object,
      Supplier<Painted> work) {
    Painted painted = known.get(key);
    if (painted == null) {
      int borrowings = walk.names.borrowings();
      painted = walk.inside(kind, object, work);
      if (borrowings == walk.names.borrowings()) {
        known.put(key, painted);
      }
    }
    return painted;
  }
}
