package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.route.DeviceProfile;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Separates the values of one profile for a CMYK press. A link with ink rules takes up to a second
 * to make, so each colour goes by the cheapest link that gives it the right inks.
 */
final class Separations {
  /** The engine leaves a sum alone that is so far under the limit, in percent. */
  static final double LIMIT_MARGIN = 0.8;

  /** Values that lie further apart are out of the reach of the rule for greys. */
  private static final float NEAR_GRAY = 1 / 3f;

  /** The most a* or b* of a grey. Eight bits of a range of -100 to 100 miss zero by 0.4. */
  private static final float NEUTRAL = 0.5f;

  /** The least ink that every RIP tells from none. */
  private static final float TRACE = 1 / 255f;

  private static final float[] PAPER = {0, 0, 0, 0};
  private static final float[] SOLID_BLACK = {0, 0, 0, 1};

  private final Links links;
  private final Sources sources;
  private final DeviceProfile source;
  private final int width;
  private final LinkOptions options;
  private final InkRules given;
  private final boolean direct;
  private final boolean own;
  private @Nullable Boolean ordinary;
  private @Nullable Separations gray;

  /**
   * Prepares no link yet.
   *
   * @param direct whether no step lies between the source and the press
   * @param own whether the source is the press itself
   */
  Separations(
      Links links,
      Sources sources,
      DeviceProfile source,
      LinkOptions options,
      boolean direct,
      boolean own) {
    this.links = links;
    this.sources = sources;
    this.source = source;
    this.options = options;
    this.direct = direct;
    this.own = own;
    width = source.space().channels();
    given = options.inkRules();
  }

  static boolean limitsOrSaves(InkRules rules) {
    return rules.totalInkLimit() > 0 || rules.saveInk() > 0;
  }

  UnaryOperator<float[]> of(Use use) {
    if (source.space().isInk()) {
      return use == Use.OVERPRINTING ? this::overprinting : this::inks;
    } else if (use == Use.IMAGE) {
      return this::colors;
    }
    return source.space().equals(ColorSpace.LAB) ? this::labLineArt : this::lineArt;
  }

  /** Returns the options of the one link that serves all of an image's pixels. */
  LinkOptions ofImages() {
    return with(source.space().isInk() && !own ? given.withKeepPureBlack(true) : given);
  }

  private float[] colors(float[] colors) {
    if (!direct || !given.withTotalInkLimit(0).withSaveInk(0).equals(InkRules.NONE)) {
      return by(given, colors);
    }
    float[] plain = by(InkRules.NONE, colors);
    return limitsOrSaves(given) ? redo(colors, plain) : plain;
  }

  /** Returns inks, with those that the limit or the saving would change made again. */
  private float[] redo(float[] colors, float[] inks) {
    float[] results = inks.clone();
    int[] changed =
        IntStream.range(0, inks.length / 4)
            .filter(i -> nearLimit(inks, i) || (given.saveInk() > 0 && zeros(inks, i, 3) == 0))
            .toArray();
    Colors.convertSome(colors, width, changed, some -> by(given, some), results, 4);
    return results;
  }

  private float[] inks(float[] cmyk) {
    return own
        ? redo(cmyk, cmyk)
        : withEnds(cmyk, PAPER, SOLID_BLACK, rest -> by(ofImages().inkRules(), rest));
  }

  /** The black plane is kept where an ink is missing, so that the others alone match the colour. */
  private float[] overprinting(float[] cmyk) {
    InkRules keeping = given.withSaveInk(0).withKeepBlackPlane(true).withKeepPureInks(!own);
    float[] results =
        Colors.split(
            cmyk,
            4,
            4,
            i -> own ? cmyk[4 * i + 3] == 0 : zeros(cmyk, i, 3) < 3 && zeros(cmyk, i, 4) > 0,
            some ->
                Colors.split(
                    some,
                    4,
                    4,
                    i -> !own || nearLimit(some, i),
                    heavy -> by(keeping, heavy),
                    same -> same),
            this::inks);
    for (int i = 0; i < results.length; i++) {
      results[i] = cmyk[i] == 0 ? 0 : Math.max(results[i], Math.min(cmyk[i], TRACE));
    }
    return Colors.map(results, 4, 4, this::withinLimit);
  }

  /** Takes what the traces have added from the heaviest ink. */
  private float[] withinLimit(float[] cmyk) {
    double excess = Colors.percent(cmyk) - (given.totalInkLimit() - LIMIT_MARGIN);
    if (nearLimit(cmyk, 0)) {
      int heaviest = 0;
      for (int i = 1; i < 4; i++) {
        heaviest = cmyk[i] > cmyk[heaviest] ? i : heaviest;
      }
      cmyk[heaviest] -= (float) (excess / 100);
    }
    return cmyk;
  }

  private float[] lineArt(float[] colors) {
    float[] white = new float[width];
    Arrays.fill(white, 1);
    return withEnds(
        colors,
        white,
        new float[width],
        rest ->
            Colors.split(
                rest,
                width,
                4,
                i -> spread(rest, i) < NEAR_GRAY,
                grays -> by(given.withGrayToBlack(true), grays),
                this::colors));
  }

  /** The rule for greys takes no Lab, so they go as the sRGB grey of their lightness. */
  private float[] labLineArt(float[] labs) {
    return Colors.split(
        labs,
        3,
        4,
        i -> Math.abs(labs[3 * i + 1]) < NEUTRAL && Math.abs(labs[3 * i + 2]) < NEUTRAL,
        grays ->
            gray().lineArt(Colors.map(grays, 3, 1, lab -> new float[] {snap(Cie.gray(lab[0]))})),
        this::colors);
  }

  private Separations gray() {
    if (gray == null) {
      gray = new Separations(links, sources, sources.builtIn("gray"), options, direct, false);
    }
    return gray;
  }

  private static float snap(float gray) {
    return gray < 1e-4f ? 0 : gray > 1 - 1e-4f ? 1 : gray;
  }

  /** Gives white no ink and black solid K, with no link, and the rest to a function. */
  private float[] withEnds(
      float[] colors, float[] white, float[] black, UnaryOperator<float[]> rest) {
    boolean bare = options.intent() != Intent.ABSOLUTE_COLORIMETRIC;
    return Colors.split(
        colors,
        width,
        4,
        i -> ((bare && is(colors, i, white)) || is(colors, i, black)) && isOrdinary(white, black),
        ends -> Colors.map(ends, width, 4, end -> is(end, 0, black) ? SOLID_BLACK : PAPER),
        rest);
  }

  /** A profile may be a negative, and a step on the way may do anything. */
  private boolean isOrdinary(float[] white, float[] black) {
    if (ordinary == null) {
      ordinary = direct && lightness(white) > 95 && lightness(black) < 40;
    }
    return ordinary;
  }

  private float lightness(float[] color) {
    return links.toLab(source, Intent.RELATIVE_COLORIMETRIC, color)[0];
  }

  private boolean is(float[] colors, int index, float[] color) {
    return Arrays.equals(colors, index * width, (index + 1) * width, color, 0, width);
  }

  private float spread(float[] colors, int index) {
    float least = 1;
    float most = 0;
    for (int i = index * width; i < (index + 1) * width; i++) {
      least = Math.min(least, colors[i]);
      most = Math.max(most, colors[i]);
    }
    return most - least;
  }

  /** One ink alone is never over a limit. */
  private boolean nearLimit(float[] cmyk, int index) {
    return given.totalInkLimit() > 0
        && Colors.percent(cmyk, 4, index) > given.totalInkLimit() - LIMIT_MARGIN
        && zeros(cmyk, index, 4) < 3;
  }

  /** Counts the zeros among the first so many inks of a colour. */
  private static int zeros(float[] cmyk, int index, int inks) {
    int zeros = 0;
    for (int i = 4 * index; i < 4 * index + inks; i++) {
      zeros += cmyk[i] == 0 ? 1 : 0;
    }
    return zeros;
  }

  private float[] by(InkRules rules, float[] colors) {
    return links.convert(source, with(rules), colors);
  }

  private LinkOptions with(InkRules rules) {
    return new LinkOptions(options.intent(), options.blackPointCompensation(), rules);
  }
}
