package dev.tristim.press.match.search;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Supervisor;
import dev.tristim.engine.Transform;
import dev.tristim.job.JobException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the device values that print nearest to Lab colours, by CIEDE2000, with the forward table
 * alone. Among equal recipes it takes that of the fewest inks, and then of the least ink.
 *
 * <p>A colour's recipe is the same on every machine, whatever other colours come with it. Any
 * number of threads may share one search. A {@link Supervisor} can stop it, as it can the engine.
 */
public final class RecipeSearch {
  /** The most channels that a device may have. */
  public static final int MAX_INKS = 32;

  /** Enough colours to fill the engine's tiles. */
  private static final int COLORS_AT_ONCE = 32;

  /** Far past any light that a profile can encode. */
  private static final double MAX_LAB = 10_000;

  /** What rounding may add to a miss. */
  private static final double ROUNDING = 0.01;

  private record Walk(Candidates owner, Descent descent) {}

  private final Press press;
  private final Seeds seeds;
  private final boolean keepHue;

  /**
   * Prepares a search.
   *
   * @param forward from the device's values to Lab, in floats
   * @param inkLimit the highest sum of inks in percent, or zero for none
   * @param keepHue whether a colour out of reach must keep its CIELAB hue angle
   * @throws JobException if the device has too many channels
   */
  public RecipeSearch(Transform forward, double inkLimit, boolean keepHue) {
    int inks = forward.inputChannels();
    if (inks > MAX_INKS) {
      throw new JobException(
          "the press has %d inks, but a search takes %d at most".formatted(inks, MAX_INKS));
    }
    press = new Press(forward, inkLimit > 0 ? inkLimit / 100 : inks);
    seeds = new Seeds(press);
    this.keepHue = keepHue;
  }

  /** Prepares a search of a profile, for Lab that is absolute or relative to its paper. */
  public static RecipeSearch of(Profile press, Intent intent, double inkLimit, boolean keepHue) {
    Link forward = Link.of(press, Profile.builtIn("lab")).withIntent(intent);
    return new RecipeSearch(Transform.compile(forward), inkLimit, keepHue);
  }

  /** Returns about the most heap that a search of so many inks holds, apart from its results. */
  public static long workingBytes(int inks) {
    long counted = Math.min(inks, MAX_INKS);
    return (1 << 20) + 32_768 * counted * counted;
  }

  /**
   * Returns a recipe for each colour.
   *
   * @throws JobException if a value is not finite, or is absurdly large
   */
  public List<Recipe> find(List<double[]> labs) {
    List<Recipe> recipes = new ArrayList<>(labs.size());
    for (int from = 0; from < labs.size(); from += COLORS_AT_ONCE) {
      List<double[]> some = labs.subList(from, Math.min(labs.size(), from + COLORS_AT_ONCE));
      List<Candidates> searches = some.stream().map(this::start).toList();
      for (List<Walk> walks = round(searches); !walks.isEmpty(); walks = round(searches)) {
        while (!walks.isEmpty()) {
          walks = step(walks);
        }
      }
      List<double[]> best = searches.stream().map(search -> search.best().amounts()).toList();
      List<Recipe> coarse = rounded(best, 1e4, some);
      List<Recipe> fine = rounded(best, 1e6, some);
      for (int i = 0; i < some.size(); i++) {
        // Hundredths of a percent do, except for strong colorants and near black in linear light.
        boolean harmless = coarse.get(i).de2000() <= fine.get(i).de2000() + ROUNDING;
        recipes.add((harmless ? coarse : fine).get(i));
      }
    }
    return recipes;
  }

  private List<Recipe> rounded(List<double[]> amounts, double steps, List<double[]> labs) {
    return predict(
        press.forward(), amounts.stream().map(each -> press.rounded(each, steps)).toList(), labs);
  }

  /** Returns what a link to Lab makes of device values, and how far that is from each target. */
  public static List<Recipe> predict(Transform forward, List<float[]> values, List<double[]> labs) {
    FloatBuffer all = FloatBuffer.allocate(values.size() * forward.inputChannels());
    values.forEach(all::put);
    float[] printed = Press.lab(forward, all.array());
    List<Recipe> recipes = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      double[] lab = {printed[3 * i], printed[3 * i + 1], printed[3 * i + 2]};
      recipes.add(new Recipe(values.get(i), lab, ColorDifference.ciede2000(labs.get(i), lab)));
    }
    return recipes;
  }

  private Candidates start(double[] lab) {
    if (!Arrays.stream(lab).allMatch(value -> Math.abs(value) <= MAX_LAB)) {
      throw new JobException("Lab " + Arrays.toString(lab) + " is no colour: check its scale");
    }
    return new Candidates(press, seeds, new Target(lab, keepHue));
  }

  private static List<Walk> round(List<Candidates> searches) {
    List<Walk> walks = new ArrayList<>();
    for (Candidates search : searches) {
      search.nextRound().forEach(descent -> walks.add(new Walk(search, descent)));
    }
    return walks;
  }

  /** Takes one step of every walk, and returns those that go on. */
  private List<Walk> step(List<Walk> walks) {
    int questions = walks.stream().mapToInt(walk -> walk.descent().questions()).sum();
    float[] recipes = new float[questions * press.inks()];
    int at = 0;
    for (Walk walk : walks) {
      walk.descent().ask(recipes, at);
      at += walk.descent().questions();
    }
    float[] labs = press.print(recipes);
    List<Walk> going = new ArrayList<>();
    at = 0;
    for (Walk walk : walks) {
      if (walk.owner().tell(walk.descent(), labs, at)) {
        going.add(walk);
      }
      at += walk.descent().questions();
    }
    return going;
  }
}
