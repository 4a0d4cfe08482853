package dev.tristim.files.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.testing.Mutator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fuzzer's targets and seeds, with changes that are the same on every run. */
class MutationTest {
  private static final int FILES = 1000;

  @ParameterizedTest
  @EnumSource
  void theSeedsConvert(Target target) {
    assertThat(target.seeds()).allMatch(seed -> target.run(seed) == 1);
  }

  @ParameterizedTest
  @EnumSource
  void aDamagedImageIsConvertedOrRefused(Target target) {
    // A PDF makes several links, and so takes ten times as long.
    int files = target == Target.PDF ? FILES / 5 : FILES;
    // Files that are all refused, or all sound, would test little.
    assertThat(Mutator.survivors(target, files)).isBetween(files / 10, files * 9 / 10);
  }
}
