package dev.tristim.files.internal.pdf.render;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Recoloring;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.image.Miniatures;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.jspecify.annotations.Nullable;

/** Finds the RGB in which colours are drawn, either on the page or in a soft mask. */
final class Looks implements Miniatures.Looks {
  private static final float DARKEST_MUTED = 0.4f;
  private static final float NEUTRAL_WITHIN = 0.004f;
  private static final int LEVELS = 256;

  private final Separator separator;
  private final View view;
  private final Streams streams;
  private final Memory memory;
  private float @Nullable [] blackInk;

  Looks(Separator separator, View view, Streams streams, Memory memory) {
    this.separator = separator;
    this.view = view;
    this.streams = streams;
    this.memory = memory;
  }

  /** Returns the looks in a soft mask, where only luminosity counts. */
  Looks inMasks() {
    return new Looks(
        separator.forMasks(), new View(view.rules(), false, false, _ -> false), streams, memory);
  }

  Separator separator() {
    return separator;
  }

  @Override
  public UnaryOperator<float[]> of(Space space, Use use) {
    Recoloring recoloring = separator.recoloring(space, Rendering.UNSTATED, use);
    UnaryOperator<float[]> shown = ofResults(space, use, recoloring.space());
    return colors -> shown.apply(recoloring.convert(colors));
  }

  /** Returns the RGB of colours that the separator has converted, with no further call to it. */
  UnaryOperator<float[]> ofResults(Space stated, Use use, COSBase result) {
    UnaryOperator<float[]> plain = plain(result);
    boolean all =
        (!stated.spots().isEmpty() && stated.spots().stream().allMatch(view.mutesSpot()))
            || (view.mutesGrays() && stated.label().endsWith("DeviceGray"));
    return all || (view.mutesGrays() && use == Use.LINE_ART)
        ? colors -> muted(plain.apply(colors), all)
        : plain;
  }

  /** Tells whether a space paints nothing at all (8.6.6.4). */
  boolean isNone(Space space) {
    return separator.recoloring(space, Rendering.UNSTATED, Use.LINE_ART).space()
            instanceof COSArray array
        && array.size() > 1
        && (COSName.NONE.equals(array.getObject(1))
            || (array.getObject(1) instanceof COSArray names
                && names.toList().stream().allMatch(COSName.NONE::equals)));
  }

  private UnaryOperator<float[]> plain(COSBase result) {
    Space space = separator.space(result, null);
    int width = space.components();
    COSName family =
        result instanceof COSArray array && array.getObject(0) instanceof COSName name
            ? name
            : null;
    if (COSName.INDEXED.equals(family)) {
      return lookingUp(palette((COSArray) result), 1);
    } else if (COSName.SEPARATION.equals(family) || COSName.DEVICEN.equals(family) || width == 4) {
      return inks -> asGray(inks, width);
    } else if (width == 3) {
      return rgb -> rgb;
    }
    return view.printed() ? lookingUp(blackInk(), LEVELS - 1) : grays -> asRgb(grays);
  }

  private float[] palette(COSArray indexed) {
    try (Memory part = memory.part()) {
      byte[] table =
          indexed.getObject(3) instanceof COSStream stream
              ? streams.read(stream, part)
              : ((COSString) indexed.getObject(3)).getBytes();
      float[] colors = new float[LEVELS * separator.space(indexed.getObject(1), null).components()];
      for (int i = 0; i < Math.min(colors.length, table.length); i++) {
        colors[i] = (table[i] & 0xff) / 255f;
      }
      return plain(indexed.getObject(1)).apply(colors);
    }
  }

  private float[] blackInk() {
    if (blackInk == null) {
      float[] tints = new float[4 * LEVELS];
      for (int gray = 0; gray < LEVELS; gray++) {
        tints[4 * gray + 3] = 1 - gray / 255f;
      }
      blackInk = of(separator.space(COSName.DEVICECMYK, null), Use.IMAGE).apply(tints);
    }
    return blackInk;
  }

  private static UnaryOperator<float[]> lookingUp(float[] table, int scale) {
    return values -> {
      float[] rgb = new float[3 * values.length];
      for (int i = 0; i < values.length; i++) {
        System.arraycopy(
            table, 3 * Math.clamp(Math.round(values[i] * scale), 0, LEVELS - 1), rgb, 3 * i, 3);
      }
      return rgb;
    };
  }

  /** Only registration, and the inks in a soft mask (11.5.3), come this far unconverted. */
  private static float[] asGray(float[] inks, int width) {
    float[] weights = width == 4 ? new float[] {0.3f, 0.59f, 0.11f, 1} : null;
    float[] grays = new float[inks.length / width];
    Arrays.fill(grays, 1);
    for (int i = 0; i < inks.length; i++) {
      grays[i / width] =
          Math.max(0, grays[i / width] - inks[i] * (weights == null ? 1 : weights[i % 4]));
    }
    return asRgb(grays);
  }

  private static float[] asRgb(float[] grays) {
    float[] rgb = new float[3 * grays.length];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = grays[i / 3];
    }
    return rgb;
  }

  private static float[] muted(float[] colors, boolean all) {
    float[] rgb = colors.clone();
    for (int i = 0; i < rgb.length; i += 3) {
      if (all
          || Math.abs(rgb[i] - rgb[i + 1]) + Math.abs(rgb[i + 2] - rgb[i + 1]) < NEUTRAL_WITHIN) {
        Arrays.fill(
            rgb, i, i + 3, Math.max(DARKEST_MUTED, (rgb[i] + 2 * rgb[i + 1] + rgb[i + 2]) / 4));
      }
    }
    return rgb;
  }
}
