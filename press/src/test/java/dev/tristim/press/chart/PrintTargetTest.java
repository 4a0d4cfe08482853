package dev.tristim.press.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.ColorSpace;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintTargetTest {
  @ParameterizedTest
  @CsvSource({"50,400", "119,150", "120,260", "300,299.9", "601,330"})
  void hasTheControlPatchesAndKeepsToItsCountAndInkLimit(int count, double limit) {
    List<List<Double>> patches = patches(target(count, limit, 0));
    assertThat(patches)
        .hasSize(count)
        .allSatisfy(
            inks -> assertThat(inks.stream().mapToDouble(v -> v).sum()).isLessThan(limit + 1e-3))
        .contains(
            List.of(100.0, 0.0, 0.0, 0.0),
            List.of(0.0, 0.0, 0.0, 100.0),
            List.of(0.0, 50.1961, 0.0, 0.0),
            List.of(50.1961, 40.0, 40.0, 0.0));
    assertThat(Collections.frequency(patches, List.of(0.0, 0.0, 0.0, 0.0))).isGreaterThan(1);
    assertThat(Set.copyOf(patches)).hasSizeGreaterThan(count * 9 / 10);
  }

  @Test
  void aSeedMovesThePatchesAndChangesNone() {
    assertThat(target(200, 300, 1).list()).isEqualTo(target(200, 300, 1).list());
    assertThat(patches(target(200, 300, 2)))
        .isNotEqualTo(patches(target(200, 300, 1)))
        .containsExactlyInAnyOrderElementsOf(patches(target(200, 300, 1)));
  }

  @ParameterizedTest
  @CsvSource({"a4,10", "letter,6", "100x100,8", "1200x100,5", "sra3,30"})
  void fillsWholeRowsByDefaultAndFitsItsPage(String page, double patchSize) {
    PageSize size = PageSize.of(page);
    PrintTarget target =
        new PrintTarget(
            new TargetOptions(ColorSpace.RGB, null, size, patchSize, null, 0), () -> {});
    assertThat(target.patches()).isBetween(700, 1500);
    assertThat(target.patches() % target.patchesPerRow()).isZero();
    TargetPage first = target.page(0);
    assertThat(first.width() * 25.4 / first.pixelsPerInch()).isLessThan(size.width() - 11);
    assertThat(first.height() * 25.4 / first.pixelsPerInch()).isLessThan(size.height() - 11);
    assertThat(
            target
                .list()
                .lines()
                .filter(line -> line.matches("\\d.*"))
                .map(line -> line.split("\t", -1)[1]))
        .doesNotHaveDuplicates();
  }

  @Test
  void refusesTooManyPages() {
    TargetOptions options =
        new TargetOptions(ColorSpace.CMYK, 500, PageSize.of("100x100"), 30.0, null, 0);
    assertThatThrownBy(() -> new PrintTarget(options, () -> {})).hasMessageContaining("50 pages");
  }

  private static PrintTarget target(int patches, double inkLimit, int seed) {
    return new PrintTarget(
        new TargetOptions(ColorSpace.CMYK, patches, PageSize.A4, null, inkLimit, seed), () -> {});
  }

  private static List<List<Double>> patches(PrintTarget target) {
    return target
        .list()
        .lines()
        .filter(line -> line.matches("\\d.*"))
        .map(line -> Stream.of(line.split("\t", -1)).skip(2).map(Double::valueOf).toList())
        .toList();
  }
}
