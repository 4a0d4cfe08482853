package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Profile;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.job.JobContext;
import dev.tristim.job.Messages;
import dev.tristim.job.OverBudgetException;
import dev.tristim.press.match.OwnInkLimit;
import dev.tristim.press.match.search.Recipe;
import dev.tristim.press.match.search.RecipeSearch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.pdfbox.cos.COSName;

/** Decides which spot colours stay, and finds the process inks of the others. */
final class Spots {
  /** The nearest colour by the formula can be of another hue, or a grey. */
  private static final double MOST_HUE_SHIFT = 20;

  /** Nearer to grey than this chroma, a colour has no hue to keep. */
  private static final double LEAST_CHROMA = 10;

  /** A search takes some tens of milliseconds. */
  private static final int MOST_SEARCHES = 2000;

  private static final int MOST_NAMED = 10;

  private final ColorRules rules;
  private final Sources sources;
  private final Links links;
  private final JobContext context;
  private final Memory memory;
  private final Notices notices;
  private final Map<List<Float>, SpotCurve> curves = new HashMap<>();
  private final Map<Boolean, RecipeSearch> searches = new HashMap<>();

  Spots(
      ColorRules rules,
      Sources sources,
      Links links,
      JobContext context,
      Memory memory,
      Notices notices) {
    this.rules = rules;
    this.sources = sources;
    this.links = links;
    this.context = context;
    this.memory = memory;
    this.notices = notices;
  }

  boolean converts(COSName spot) {
    return rules.convertSpots() && !rules.keptSpots().contains(spot.getName());
  }

  /** Returns whether the colours of an alternate space are searched for, and not just converted. */
  boolean searches(StatedSpace alternate) {
    return rules.via().isEmpty()
        && rules.destination().space().isInk()
        && (ColorSpace.RGB.equals(alternate.model()) || ColorSpace.LAB.equals(alternate.model()));
  }

  /** Returns the function from a spot's tints to CMYK, and notes its recipe. */
  UnaryOperator<float[]> search(Colorant spot) {
    float[] tints = Arrays.copyOf(Colors.of(SpotCurve.TINTS), SpotCurve.TINTS.size() + 1);
    tints[tints.length - 1] = 1;
    float[] labs = toLab(spot.alternate(), spot.colors(tints));
    float[] solid = Colors.at(labs, 3, tints.length - 1);
    SpotCurve curve =
        curves.computeIfAbsent(
            Colors.boxed(labs),
            _ -> SpotCurve.fit(find(solid), Arrays.copyOf(labs, labs.length - 3), this::printed));
    note(spot, curve.solid());
    return curve::at;
  }

  /** Notes the inks that a spot's solid has become. */
  void note(Colorant spot, float[] inks) {
    float[] lab = toLab(spot.alternate(), spot.colors(new float[] {1}));
    notices.accept(
        FileCode.SPOT_CONVERTED.of(
            String.format(
                Locale.ROOT,
                "the spot colour %s prints as C %.1f, M %.1f, Y %.1f, K %.1f %%, which is %.1f"
                    + " ΔE2000 from the colour that the file gives it",
                Messages.quote(spot.name().getName()),
                100 * inks[0],
                100 * inks[1],
                100 * inks[2],
                100 * inks[3],
                ColorDifference.ciede2000(doubles(lab), doubles(printed(inks))))));
  }

  private float[] find(float[] solid) {
    if (curves.size() >= MOST_SEARCHES) {
      throw new PdfException("the file has over " + MOST_SEARCHES + " spot colours to convert");
    }
    double[] lab = doubles(solid);
    Recipe free = find(lab, false);
    double turn = Math.toDegrees(hue(free.lab()) - hue(lab));
    boolean offHue =
        Math.abs(Math.IEEEremainder(turn, 360)) > MOST_HUE_SHIFT
            || chroma(free.lab()) < LEAST_CHROMA / 2;
    return (offHue && chroma(lab) > LEAST_CHROMA ? find(lab, true) : free).values();
  }

  private Recipe find(double[] lab, boolean keepHue) {
    return Links.attempt(
        () ->
            context
                .supervisor()
                .supervise(
                    () ->
                        searches
                            .computeIfAbsent(keepHue, this::prepare)
                            .find(List.of(lab))
                            .getFirst()));
  }

  private RecipeSearch prepare(boolean keepHue) {
    try {
      memory.reserve("the search for recipes", (double) RecipeSearch.workingBytes(4));
    } catch (OverBudgetException e) {
      throw PdfException.of(e);
    }
    Profile press = rules.destination().profile();
    double given = rules.inkRules().totalInkLimit();
    double limit =
        given > 0 ? Math.max(100, given - Separations.LIMIT_MARGIN) : OwnInkLimit.of(press);
    return RecipeSearch.of(press, intent(), limit, keepHue);
  }

  /** A spot is matched in colour, so of the intents only the absolute one makes a difference. */
  private Intent intent() {
    return rules.intent() == Intent.ABSOLUTE_COLORIMETRIC
        ? Intent.ABSOLUTE_COLORIMETRIC
        : Intent.RELATIVE_COLORIMETRIC;
  }

  private float[] toLab(StatedSpace space, float[] colors) {
    return switch (space) {
      case SubstituteSpace substitute -> toLab(substitute.actual(), colors);
      default -> {
        ProfileSpace source = sources.of(space);
        yield links.toLab(source.profile(), intent(), source.toProfile(source.clip(colors)));
      }
    };
  }

  private float[] printed(float[] inks) {
    return links.toLab(rules.destination(), intent(), inks);
  }

  /** Notes a spot whose inks depend on other components, and so have no one recipe. */
  void noteWithoutRecipe(COSName spot) {
    notices.accept(
        FileCode.SPOT_CONVERTED.of(
            "the spot colour %s prints as the colours that its tint transform gives"
                .formatted(Messages.quote(spot.getName()))));
  }

  /** Says that a spot colour stays although it was to be converted. */
  void cannotConvert(COSName spot) {
    notices.accept(
        FileCode.SPOT_NOT_CONVERTED.of(
            "the spot colour %s stays where it is mixed with one that is kept"
                .formatted(Messages.quote(spot.getName()))));
  }

  /** Warns of each name to be kept that is not among the file's. */
  void finish(SortedSet<String> found) {
    String known =
        found.isEmpty()
            ? "it has none"
            : found.stream()
                .limit(MOST_NAMED)
                .map(Messages::quote)
                .collect(
                    Collectors.joining(
                        ", ", "it has ", found.size() > MOST_NAMED ? " and more" : ""));
    for (String name : rules.keptSpots()) {
      if (!found.contains(name)) {
        notices.accept(
            FileCode.SPOT_NOT_FOUND.of(
                "--keep-spot %s: the file has no such spot colour; %s"
                    .formatted(Messages.quote(name), known)));
      }
    }
  }

  private static double hue(double[] lab) {
    return StrictMath.atan2(lab[2], lab[1]);
  }

  private static double chroma(double[] lab) {
    return StrictMath.hypot(lab[1], lab[2]);
  }

  private static double[] doubles(float[] lab) {
    return new double[] {lab[0], lab[1], lab[2]};
  }
}
