package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.shading.Shadings;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;

/** Converts tiling and shading patterns (8.7). */
record Patterns(Walk walk, Contents contents) {
  Painted convert(COSDictionary pattern, Resources user, Separator separator, Rendering rendering) {
    Resources resources = user.of(pattern);
    return contents.remembered(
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
    AffineTransform matrix = Spelling.matrixOf(tile);
    State state = State.first(separator, resources, rendering).forForm(matrix);
    Painted cell =
        contents.streams(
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
    State state = State.first(separator, user, rendering);
    COSDictionary result = pattern;
    if (parameters != null) {
      state.apply(parameters);
      result =
          walk.replacements.with(
              result,
              COSName.EXT_G_STATE,
              walk.replacements.own(parameters, contents.parameters(parameters, user, separator)));
    }
    Shadings.Converted converted =
        walk.inside(
            "shading",
            shading,
            () -> walk.shadings.convert(shading, user.dictionary(), separator, state.rendering));
    Facts facts = new Facts();
    facts.addColor(converted.space(), converted.highestInk());
    facts.addRestated(converted.space(), Painter.newSpace(shading, converted.shading()));
    facts.addTransparency(state.isTransparent(false));
    return new Painted(
        walk.replacements.with(
            result, COSName.SHADING, walk.replacements.own(shading, converted.shading())),
        facts,
        false);
  }
}
