package dev.tristim.engine;

import static dev.tristim.engine.Colors.assertConverts;
import static dev.tristim.engine.Colors.assertRefused;
import static dev.tristim.engine.Colors.compile;
import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.Colors.relative;
import static dev.tristim.engine.TestProfiles.LAB;
import static dev.tristim.engine.TestProfiles.SRGB;
import static dev.tristim.engine.TestProfiles.XYZ;
import static dev.tristim.engine.TestProfiles.gray;
import static dev.tristim.engine.TestProfiles.parse;
import static dev.tristim.engine.TestProfiles.press;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.write.TagWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

/** CLF and .cube files among the steps of a link. */
class LutStepTest {
  private static final Profile LINEAR = Profile.builtIn("linear-srgb");
  private static final Profile HALVING_CLF =
      text(
          """
      <ProcessList compCLFversion="3" id="half" name="Half">
        <Description>Halves the light</Description>
        <Matrix inBitDepth="32f" outBitDepth="32f"><Array dim="3 3">0.5 0 0 0 0.5 0 0 0 0.5</Array></Matrix>
      </ProcessList>
      """);
  private static final Profile INVERTING_CUBE =
      text("TITLE \"Negative\"\nLUT_1D_SIZE 2\n1 1 1\n0 0 0\n");

  private static Profile text(String content) {
    return Profile.parse(content.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void allThreeFormatsMeetInOneChain() {
    double ink = (100 - (116 * Math.cbrt(0.75) - 16)) / 100;
    Link link = relative(HALVING_CLF, INVERTING_CUBE, LINEAR, parse(press(2, 0, 0)));
    assertConverts(link, numbers(0.5, 0.5, 0.5), numbers(ink, ink), 1e-4);
    assertThat(compile(link).warnings()).isEmpty();
  }

  @Test
  void lutStandsWhereverDeviceValuesFlow() {
    assertConverts(
        relative(XYZ, LINEAR, HALVING_CLF),
        Xyz.D50.times(0.5).toArray(),
        numbers(0.25, 0.25, 0.25),
        1e-5);
    assertConverts(relative(HALVING_CLF, HALVING_CLF), numbers(-4, 1, 8), numbers(-1, 0.25, 2), 0);
    assertConverts(
        relative(LINEAR, XYZ, HALVING_CLF, XYZ),
        numbers(1, 1, 1),
        Xyz.D50.times(0.5).toArray(),
        1e-5);
  }

  @Test
  void oneComponentPassesOnlyWhatTreatsThreeAlike() {
    Profile gray = parse(gray(TagWriter.sampledCurve()));
    Profile squaring =
        text(
            "<ProcessList id='s' compCLFversion='3'><Exponent inBitDepth='32f' outBitDepth='32f' style='basicFwd'><ExponentParams exponent='2'/></Exponent></ProcessList>");
    assertConverts(
        relative(XYZ, gray, squaring), Xyz.D50.times(0.5).toArray(), numbers(0.25), 1e-6);
    assertRefused(relative(XYZ, gray, HALVING_CLF), "step 3", "needs three");
  }

  @Test
  void equalColumnsOfATableTreatThreeAlike() {
    Link link = relative(XYZ, parse(gray(TagWriter.sampledCurve())), INVERTING_CUBE);
    assertConverts(link, Xyz.D50.times(0.25).toArray(), numbers(0.75), 1e-6);
  }

  @Test
  void numbersThatMayBeMisreadGetAWarning() {
    assertThat(compile(relative(INVERTING_CUBE, LAB)).warnings())
        .singleElement()
        .asString()
        .contains("step 1", "taken as Lab");
    assertThat(compile(relative(SRGB, XYZ, INVERTING_CUBE)).warnings())
        .singleElement()
        .asString()
        .contains("step 3", "given XYZ");
    assertThat(compile(relative(text("LUT_1D_SIZE 2\n0 0 0\n1023 1023 1023\n"))).warnings())
        .singleElement()
        .asString()
        .contains("integer codes");
  }

  @Test
  void lutTakesNeitherAConnectionSpaceNorInks() {
    assertRefused(relative(SRGB, HALVING_CLF), "gives XYZ", "takes RGB");
    assertRefused(
        relative(SRGB, parse(press(4, 0, 0)), INVERTING_CUBE), "gives CMYK", "'Negative'");
    assertRefused(
        Link.of(List.of(Step.of(LAB).withConnectionConditions(INVERTING_CUBE))),
        "no connection conditions");
  }

  @Test
  void whiteThatALutLeavesJustShortIsNotMoved() {
    assertConverts(
        Link.of(text("LUT_1D_SIZE 2\n0 0 0\n0.9995 0.9995 0.9995\n")),
        numbers(1, 1, 1),
        numbers(0.9995, 0.9995, 0.9995),
        1e-6);
  }

  @Test
  void formatIsToldFromTheContent() {
    assertThat(HALVING_CLF.describe().format()).isEqualTo(FileFormat.CLF);
    assertThat(HALVING_CLF.describe().header())
        .anyMatch(field -> field.text().equals("Halves the light"));
    assertThat(HALVING_CLF.describe().tags())
        .singleElement()
        .matches(node -> node.type().equals("Matrix"));
    assertThat(INVERTING_CUBE.describe().description()).isEqualTo("Negative");
    assertThat(
            text("# " + "x".repeat(34) + "acsp\nLUT_1D_SIZE 2\n0 0 0\n1 1 1\n").describe().format())
        .isEqualTo(FileFormat.CUBE);
    assertThatThrownBy(() -> text("Dear printer,"))
        .isInstanceOf(ColorException.class)
        .hasMessageContainingAll("ICC", "CLF", ".cube");
  }
}
