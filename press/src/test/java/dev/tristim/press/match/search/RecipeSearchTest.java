package dev.tristim.press.match.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Supervisor;
import dev.tristim.engine.testing.MadePress;
import dev.tristim.engine.testing.SixInkPress;
import dev.tristim.job.JobException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeSearchTest {
  private static final Intent RELATIVE = Intent.RELATIVE_COLORIMETRIC;

  private static Profile press(String name) {
    return switch (name) {
      case "made" -> Profile.parse(MadePress.bytes("Made"));
      case "six" -> Profile.parse(SixInkPress.bytes());
      default -> Profile.builtIn(name);
    };
  }

  private static Recipe find(String press, double limit, boolean keepHue, double... lab) {
    return RecipeSearch.of(press(press), RELATIVE, limit, keepHue).find(List.of(lab)).getFirst();
  }

  @ParameterizedTest
  @CsvSource({"made, 400", "made, 220.5", "six, 300", "adobe-rgb, 0", "gray, 0"})
  void reachesEveryColorThatThePressPrints(String name, double limit) {
    BruteForce press = new BruteForce(press(name), limit);
    List<double[]> targets = press.print(press.recipes(300));

    List<Recipe> recipes = RecipeSearch.of(press(name), RELATIVE, limit, false).find(targets);

    List<double[]> printed = press.print(recipes.stream().map(Recipe::values).toList());
    for (int i = 0; i < targets.size(); i++) {
      double difference = ColorDifference.ciede2000(targets.get(i), printed.get(i));
      assertThat(difference).as(Arrays.toString(targets.get(i))).isLessThan(0.05);
      assertThat(recipes.get(i).de2000()).isEqualTo(difference);
      assertThat(recipes.get(i).lab()).isEqualTo(printed.get(i));
    }
  }

  @ParameterizedTest
  @CsvSource({"made, 400", "made, 180.25", "srgb, 0"})
  void comesAsNearAsBruteForceToAnyColorAndKeepsTheLimit(String name, double limit) {
    BruteForce press = new BruteForce(press(name), limit);
    Random random = new Random(5);
    List<double[]> targets = new ArrayList<>();
    for (int i = 0; i < 24; i++) {
      targets.add(
          new double[] {
            random.nextDouble(100), random.nextDouble(-100, 100), random.nextDouble(-100, 100)
          });
    }
    // Nearest to these are a grey blue, and a pale green at the jump of CIEDE2000.
    targets.add(new double[] {58.3, 60.8, -70});
    targets.add(new double[] {95.3, 77, 11.1});

    List<Recipe> recipes = RecipeSearch.of(press(name), RELATIVE, limit, false).find(targets);

    for (int i = 0; i < targets.size(); i++) {
      assertThat(recipes.get(i).de2000())
          .as(Arrays.toString(targets.get(i)))
          .isLessThan(press.leastMiss(targets.get(i)) + 0.15);
      BigDecimal printed = BigDecimal.ZERO;
      for (float value : recipes.get(i).values()) {
        printed = printed.add(new BigDecimal(100.0 * value).setScale(4, RoundingMode.HALF_EVEN));
      }
      assertThat(printed.doubleValue()).isLessThanOrEqualTo(limit > 0 ? limit : 300);
    }
  }

  @Test
  void prefersFewerInksAndThenLessInk() {
    // Black, or equal C, M and Y, leave 38.25 % of the light: L* 68.21.
    assertThat(find("made", 0, false, 68.21, 0, 0).values())
        .containsExactly(new float[] {0, 0, 0, 0.5f}, within(0.001f))
        .startsWith(0, 0, 0);
    // Half of the light is left by the fifth ink alone, and by tints of the first four, which take
    // less.
    float[] tint = find("six", 0, false, 76.07, 0, 0).values();
    assertThat(tint)
        .containsExactly(new float[] {0.5f / 0.9f, 0, 0, 0, 0, 0}, within(0.001f))
        .endsWith(0, 0, 0, 0, 0);
    assertThat(find("made", 0, false, 100, 0, 0).values()).containsOnly(0);
    assertThat(find("srgb", 0, false, 100, 0, 0).values()).containsOnly(1);
  }

  @Test
  void aColorDarkerThanThreeInksCanPrintHasSolidBlack() {
    double[] dark =
        new BruteForce(press("made"), 0)
            .print(List.of(new float[] {0.9f, 0.8f, 0.7f, 0.97f}))
            .getFirst();

    Recipe recipe = find("made", 0, false, dark);

    assertThat(recipe.de2000()).isLessThan(0.05);
    assertThat(recipe.values()[3]).isEqualTo(1);
  }

  @Test
  void keepsTheHueIfAsked() {
    for (int degrees = 0; degrees < 360; degrees += 30) {
      double hue = Math.toRadians(degrees);
      double[] lab = find("srgb", 0, true, 60, 120 * Math.cos(hue), 120 * Math.sin(hue)).lab();

      assertThat(Math.IEEEremainder(Math.toDegrees(Math.atan2(lab[2], lab[1])) - degrees, 360))
          .isCloseTo(0, within(0.3));
      assertThat(Math.hypot(lab[1], lab[2])).isGreaterThan(30);
    }
  }

  @Test
  void aRecipeDoesNotDependOnTheOtherColors() {
    RecipeSearch search = RecipeSearch.of(press("made"), RELATIVE, 250, false);
    BruteForce wide = new BruteForce(press("adobe-rgb"), 0);
    List<double[]> targets = wide.print(wide.recipes(70));

    List<Recipe> together = search.find(targets);

    for (int i = 0; i < targets.size(); i++) {
      assertThat(search.find(List.of(targets.get(i))).getFirst().values())
          .isEqualTo(together.get(i).values());
    }
  }

  @Test
  void refusesWhatIsNoColor() {
    assertThatThrownBy(() -> find("made", 0, false, 50, Double.NaN, 0))
        .isInstanceOf(JobException.class)
        .hasMessageContaining("is no colour");
  }

  @Test
  void aSupervisorStopsIt() {
    RecipeSearch search = RecipeSearch.of(press("made"), RELATIVE, 0, false);
    Supervisor stop =
        () -> {
          throw new CancellationException();
        };

    assertThatThrownBy(() -> stop.supervise(() -> search.find(List.of(new double[] {50, 0, 0}))))
        .isInstanceOf(CancellationException.class);
  }
}
