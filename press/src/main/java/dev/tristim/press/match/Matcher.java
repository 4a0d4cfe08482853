package dev.tristim.press.match;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Transform;
import dev.tristim.job.Color;
import dev.tristim.job.ConvertedColors;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobException;
import dev.tristim.press.PressCode;
import dev.tristim.press.match.search.Recipe;
import dev.tristim.press.match.search.RecipeSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches the colours of a request in three steps, so that a server can share its links and its
 * workers: compile, take the colours through {@link #colorLinks}, and search.
 */
public final class Matcher {
  /** Few presses take more. */
  private static final double USUAL_LIMIT = 300;

  private final MatchOptions options;
  private final Set<Notice> notices = new LinkedHashSet<>();
  private final MatchLinks links;
  private final Transform forward;
  private final @Nullable Transform secondForward;
  private final List<Transform> reverse;

  /**
   * Compiles the press's links, for floats.
   *
   * @throws JobException if the request cannot be met
   */
  public Matcher(MatchRequest request, Function<Link, Transform> compiler) {
    options = request.options();
    links = MatchLinks.of(request, notices::add);
    forward = compiler.apply(links.first().press());
    notices.addAll(forward.notices());
    MatchLinks.Pair second = links.second();
    secondForward = second == null ? null : compiler.apply(second.press());
    if (secondForward != null) {
      notices.addAll(secondForward.notices());
    }
    boolean ownLimit = options.inkLimit() == 0 && links.space().isInk();
    reverse =
        ownLimit ? OwnInkLimit.links(request.press()).stream().map(compiler).toList() : List.of();
  }

  /**
   * Does all three steps on this thread.
   *
   * @throws JobException if the request cannot be met, or a colour is at fault
   */
  public static Matches match(MatchRequest request, List<Color> colors) {
    try {
      Matcher matcher = new Matcher(request, Transform::compile);
      List<List<double[]>> labs = new ArrayList<>();
      for (Link link : matcher.colorLinks()) {
        ConvertedColors converted = new EngineConverter().convert(link, colors);
        matcher.notices.addAll(converted.notices());
        labs.add(converted.colors().stream().map(Color::doubles).toList());
      }
      return matcher.search(labs);
    } catch (ColorException e) {
      throw new JobException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Returns the number of values in a recipe. */
  public int channels() {
    return forward.inputChannels();
  }

  /** Returns the link that gives the colours' Lab, and any for a second illuminant. */
  public List<Link> colorLinks() {
    return Stream.concat(Stream.of(links.first()), Stream.ofNullable(links.second()))
        .map(MatchLinks.Pair::colors)
        .toList();
  }

  /**
   * Finds the recipes.
   *
   * @param labs what each of the {@link #colorLinks} gave
   */
  public Matches search(List<List<double[]>> labs) {
    double limit = reverse.stream().mapToDouble(OwnInkLimit::of).max().orElse(options.inkLimit());
    List<double[]> targets = labs.getFirst();
    List<Recipe> recipes = new RecipeSearch(forward, limit, options.keepHue()).find(targets);
    List<Recipe> relit =
        secondForward == null
            ? List.of()
            : RecipeSearch.predict(
                secondForward, recipes.stream().map(Recipe::values).toList(), labs.getLast());
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < recipes.size(); i++) {
      Recipe recipe = recipes.get(i);
      matches.add(
          new Match(
              targets.get(i),
              recipe,
              recipe.de2000() <= options.tolerance(),
              relit.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(relit.get(i).de2000())));
    }
    MatchLinks.Pair second = links.second();
    return new Matches(
        matches,
        links.space(),
        links.intent(),
        limit,
        links.first().conditions(),
        second == null ? "" : second.conditions().illuminant(),
        noticesOf(matches, limit));
  }

  private List<Notice> noticesOf(List<Match> matches, double limit) {
    List<Notice> all = new ArrayList<>(notices);
    if (!reverse.isEmpty()) {
      all.add(
          PressCode.MATCH_INK_LIMIT_OWN.of(
              "the ink limit is " + Math.round(limit) + " %, as in the profile's own separations"));
    } else if (limit == 0 && links.space().isInk() && matches.stream().anyMatch(Matcher::isHeavy)) {
      all.add(
          PressCode.MATCH_INK_UNLIMITED.of(
              "a recipe has over 300 % of ink, and the profile shows no ink limit: give one"));
    }
    IntStream.range(0, matches.size())
        .filter(i -> matches.get(i).losesHue())
        .limit(1)
        .forEach(i -> all.add(Misses.hueLost("colors[" + i + "]", "keep_hue")));
    return all;
  }

  private static boolean isHeavy(Match match) {
    return 100 * Arrays.stream(Color.of(match.recipe().values()).doubles()).sum() > USUAL_LIMIT;
  }
}
