package dev.tristim.engine.internal.icc.encoding;

import dev.tristim.engine.internal.color.Primaries;
import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.NumberArrays;
import dev.tristim.engine.internal.icc.tag.Struct;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Range;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of an RGB or luma-chroma encoding that decide its colours (ICC.2 12.2.3).
 *
 * @param transfer a segmented curve as stored, from linear light to the signal
 * @param lumaChroma from the RGB signal to luma and chroma; null if the encoding defines none
 * @param chromaZero the value that stands for no chroma
 * @param range the values that the encoding can hold
 * @param signal from a value to the signal
 * @param luminance of the white, in cd/m²; zero if it is not stated
 * @param mediumWhite with Y = 1; null if it is the encoding's white
 */
record Encoding(
    Primaries primaries,
    Block transfer,
    @Nullable Matrix lumaChroma,
    double chromaZero,
    Range range,
    Curve.Linear signal,
    double luminance,
    @Nullable Xyz mediumWhite) {
  static final Range UNIT = new Range(0, 1);

  /** Reads a structure that stands alone. */
  static Encoding read(Struct members) {
    Primaries primaries =
        new Primaries(
            members.read("rXYZ", Encoding::chromaticity),
            members.read("gXYZ", Encoding::chromaticity),
            members.read("bXYZ", Encoding::chromaticity),
            members.read("wXYZ", Encoding::white));
    Block transfer = members.read("func", curve -> curve);
    return new Encoding(primaries, transfer, null, 0.5, UNIT, Curve.Linear.IDENTITY, 0, null)
        .overriddenBy(members);
  }

  Encoding overriddenBy(Struct members) {
    if (members.has("ifnc") && !members.has("func")) {
      throw Errors.invalid("member 'ifnc' comes without the transfer function 'func'");
    }
    Range newRange = members.readIfPresent("eRng", Encoding::range).orElse(range);
    return new Encoding(
        new Primaries(
            members.readIfPresent("rXYZ", Encoding::chromaticity).orElse(primaries.red()),
            members.readIfPresent("gXYZ", Encoding::chromaticity).orElse(primaries.green()),
            members.readIfPresent("bXYZ", Encoding::chromaticity).orElse(primaries.blue()),
            members.readIfPresent("wXYZ", Encoding::white).orElse(primaries.white())),
        members.readIfPresent("func", curve -> curve).orElse(transfer),
        members
            .readIfPresent("lmat", tag -> Matrix.ofRows(3, numbers(tag, 9, 9)))
            .orElse(lumaChroma),
        newRange.low() < 0
            ? 0
            : members.readIfPresent("bits", Encoding::middleCode).orElse(chromaZero),
        newRange,
        signal,
        members
            .readIfPresent("mwpl", Encoding::luminance)
            .or(() -> members.readIfPresent("wlum", Encoding::luminance))
            .orElse(luminance),
        members.readIfPresent("mwpc", Encoding::white).orElse(mediumWhite));
  }

  /** Table 131 calls these XYZ, but the members' own clauses and all files give x and y. */
  private static Xyz chromaticity(Block tag) {
    double[] xy = numbers(tag, 2, 3);
    if (xy.length == 3 && Math.abs(xy[0] + xy[1] + xy[2] - 1) > 0.002) {
      throw Errors.invalid(
          "%s is not a chromaticity: x, y and z must add up to 1", Text.numbers(xy));
    }
    return new Xyz(xy[0], xy[1], 1 - xy[0] - xy[1]);
  }

  private static Xyz white(Block tag) {
    Xyz white = chromaticity(tag);
    if (!white.isPositive()) {
      throw Errors.invalid(
          "%s is not the chromaticity of a white", Text.numbers(white.x(), white.y()));
    }
    return white.times(1 / white.y());
  }

  private static Range range(Block tag) {
    double[] ends = numbers(tag, 2, 2);
    if (ends[0] >= ends[1]) {
      throw Errors.invalid("the range %s does not rise", Text.numbers(ends));
    }
    return new Range(ends[0], ends[1]);
  }

  private static double luminance(Block tag) {
    double luminance = numbers(tag, 1, 1)[0];
    if (luminance < 0) {
      throw Errors.invalid("the luminance %s is negative", Text.number(luminance));
    }
    return luminance;
  }

  /** Integer chroma is centred on a code, such as 128 of 255. Depth zero stands for floats. */
  private static double middleCode(Block tag) {
    tag.expectType("ui08");
    int bits =
        IntStream.range(8, tag.size()).map(tag::u8).filter(depth -> depth > 0).min().orElse(0);
    return bits == 0 ? 0.5 : Math.scalb(0.5, bits) / (Math.scalb(1.0, bits) - 1);
  }

  private static double[] numbers(Block tag, int fewest, int most) {
    tag.expectType("fl32", "fl16");
    double[] values = NumberArrays.read(tag);
    if (values.length < fewest || values.length > most) {
      throw Errors.invalid(
          "it has %d numbers, but needs %s",
          values.length, fewest == most ? "" + most : fewest + " or " + most);
    }
    return values;
  }
}
