package dev.tristim.engine.internal.lut.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
  @Test
  void givesTheSameBitsAsTheJdk() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-30, 30));
      String format = "%." + random.nextInt(20) + (random.nextBoolean() ? "f" : "E");
      String text = String.format(Locale.ROOT, format, value);
      assertThat(Double.valueOf(Decimals.parse(text))).as(text).isEqualTo(Double.valueOf(text));
    }
  }

  @ParameterizedTest
  @CsvSource({".5, 0.5", "+2., 2", "-1E+2, -100", "1e99999999999, Infinity", "1e-99999999999, 0"})
  void readsEveryDecimalSpelling(String text, double value) {
    assertThat(Decimals.parse(text)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-", ".", "e1", "1e", "1e+", "1.2.3", "0x1p3", "1f", "Infinity", " 1", "1,5"})
  void refusesWhatIsNoDecimal(String text) {
    assertThat(Decimals.parse(text)).isNaN();
  }
}
