package dev.tristim.press.match.search;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import java.lang.foreign.MemorySegment;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * An oracle that shares no method with the search: many random recipes, and then random changes.
 */
final class BruteForce {
  private final Transform forward;
  private final double limit;
  private final Random random = new Random(3);

  BruteForce(Profile press, double limitPercent) {
    forward =
        Transform.compile(
            Link.of(press, Profile.builtIn("lab")).withIntent(Intent.RELATIVE_COLORIMETRIC));
    limit = limitPercent > 0 ? limitPercent / 100 : forward.inputChannels();
  }

  List<float[]> recipes(int count) {
    float[] middle = new float[forward.inputChannels()];
    Arrays.fill(middle, 0.5f);
    return around(middle, 0.8, count);
  }

  private List<float[]> around(float[] centre, double reach, int count) {
    List<float[]> recipes = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      float[] recipe = new float[centre.length];
      double sum = 0;
      for (int i = 0; i < recipe.length; i++) {
        recipe[i] = (float) Math.clamp(centre[i] + random.nextDouble(-reach, reach), 0, 1);
        sum += recipe[i];
      }
      for (int i = 0; sum > limit && i < recipe.length; i++) {
        recipe[i] *= (float) (limit / sum);
      }
      recipes.add(recipe);
    }
    return recipes;
  }

  List<double[]> print(List<float[]> recipes) {
    FloatBuffer all = FloatBuffer.allocate(recipes.size() * forward.inputChannels());
    recipes.forEach(all::put);
    float[] labs = new float[3 * recipes.size()];
    forward.apply(MemorySegment.ofArray(all.array()), MemorySegment.ofArray(labs));
    return IntStream.range(0, recipes.size())
        .mapToObj(i -> new double[] {labs[3 * i], labs[3 * i + 1], labs[3 * i + 2]})
        .toList();
  }

  double leastMiss(double[] target) {
    double least = Double.POSITIVE_INFINITY;
    List<float[]> recipes = recipes(8000);
    float[] best = recipes.getFirst();
    for (double reach = 0.2; reach > 0.001; reach *= 0.85) {
      List<double[]> labs = print(recipes);
      for (int i = 0; i < labs.size(); i++) {
        double miss = ColorDifference.ciede2000(target, labs.get(i));
        if (miss < least) {
          least = miss;
          best = recipes.get(i);
        }
      }
      recipes = around(best, reach, 60);
    }
    return least;
  }
}
