package dev.tristim.engine.internal.icc.element;

import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.internal.icc.element.Elements.assertGives;
import static dev.tristim.engine.internal.icc.element.Elements.assertRefused;
import static dev.tristim.engine.internal.icc.element.Elements.assertUnknownInVersion4;
import static dev.tristim.engine.internal.icc.element.Elements.channels;
import static dev.tristim.engine.internal.icc.element.Elements.lower;
import static dev.tristim.engine.internal.icc.element.Elements.run;
import static dev.tristim.engine.internal.icc.write.ElementWriter.constant;
import static dev.tristim.engine.internal.icc.write.ElementWriter.curves;
import static dev.tristim.engine.internal.icc.write.ElementWriter.formula;
import static dev.tristim.engine.internal.icc.write.ElementWriter.segmented;
import static dev.tristim.engine.internal.icc.write.ElementWriter.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.icc.write.BlockWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** ICC.2 11.2.2 and 11.2.15. */
class CurveElementTest {
  private static byte[] oneFormula(int type, double... parameters) {
    return curves(1, segmented(numbers(), formula(type, parameters)));
  }

  private static void assertFollows(
      byte[] element, DoubleUnaryOperator formula, double tolerance, double... xs) {
    assertGives(lower(element), xs, Arrays.stream(xs).map(formula).toArray(), tolerance);
  }

  private static byte[] sampled(
      double first, double last, int extension, NumberType type, double... values) {
    int encoding = List.of("FLOAT32", "FLOAT16", "UINT16", "UINT8").indexOf(type.name());
    return BlockWriter.ofType("sngf")
        .u32(values.length)
        .f32(first, last)
        .u16(extension, encoding)
        .numbers(type, values)
        .toBytes();
  }

  /** Returns a curve that applies an operation to its input and a copy of it. */
  private static byte[] calculated(int samples, double first, double last, String operation) {
    BlockWriter function = BlockWriter.ofType("func").u32(4);
    List.of("in", "in", operation, "out").forEach(name -> function.signature(name).u32(0));
    byte[] calculator =
        start("calc", 1, 1).u32(0).positioned(List.of(function.toBytes())).toBytes();
    return BlockWriter.ofType("clcf")
        .u32(samples)
        .f32(first, last)
        .u16(1, 0)
        .bytes(calculator)
        .toBytes();
  }

  private static byte[] mapping(int type, double... parameters) {
    return BlockWriter.ofType("mapf").u16(type, 0).f32(parameters).toBytes();
  }

  @Test
  void formulasThreeToSevenFollowTable111() {
    double[] xs = {0, 0.01, 0.3, 1, 1.5};
    assertFollows(
        oneFormula(3, 2.5, 2, 0.5, 0.25, -1), x -> 2 * Math.pow(0.5 * x + 0.25, 2.5) - 1, 1e-5, xs);
    assertFollows(
        oneFormula(4, 1.5, 2, -3, 0.5, 4),
        x -> 2 * Math.log(4 * Math.pow(x, 1.5) + 3) + 0.5,
        1e-5,
        xs);
    assertFollows(
        oneFormula(5, 0.5, 2, 0.25, 3, 4, 1.5),
        x -> 1.5 * Math.exp((4 * Math.sqrt(x) - 3) / 2) + 0.25,
        1e-5,
        xs);
    assertFollows(
        oneFormula(6, 1.5, 0.5, 0.25, 7, 3, 2, 5),
        x -> 2 * Math.pow(Math.max(5 * Math.sqrt(x) - 0.25, 0) / (7 - 3 * Math.sqrt(x)), 1.5),
        1e-5,
        xs);
    assertFollows(
        oneFormula(7, 0.25, 2, 0, 3, 5, 2),
        x -> 2 * Math.pow(3 * x * x / (1 + 5 * x * x), 0.25),
        1e-5,
        xs);
    assertFollows(oneFormula(7, 2, 1, 0.5, 3, 0, 2), x -> 2 * Math.pow(0.5 + 3 * x, 2), 1e-5, xs);
  }

  @Test
  void quotientsKeepTheirSignPastThePole() {
    assertFollows(oneFormula(7, 1, 1, 1, 2, -1, 1), x -> (1 + 2 * x) / (1 - x), 1e-5, -3, 0.5, 3);
    assertFollows(
        oneFormula(6, 1, 1, 4, 1, 1, 1, 1), x -> Math.max(x - 4, 0) / (1 - x), 1e-6, 0, 2, 5);
    assertFollows(
        oneFormula(6, 1, 1, -4, 9, 1, 1, -1), x -> Math.max(4 - x, 0) / (9 - x), 1e-6, 0, 2, 5);
  }

  @Test
  void formulaThreeGivesItsOffsetWhereTheBaseIsNotPositive() {
    for (double gamma : numbers(1, 2, 0.5, -1)) {
      assertGives(
          lower(oneFormula(3, gamma, 2, 1, -1, 7)), numbers(-3, 1, 2), numbers(7, 7, 9), 1e-5);
    }
  }

  /** SMPTE ST 2084, whose exponent of 78.8 magnifies any error in the quotient. */
  @Test
  void floatsCarryPqInBothDirections() {
    double m1 = 2610.0 / 16384;
    double m2 = 2523.0 / 32;
    double c1 = 107.0 / 128;
    double c2 = 2413.0 / 128;
    double c3 = 2392.0 / 128;
    byte[] encode = oneFormula(7, m2, m1, c1, c2, c3, 1);
    byte[] decode = oneFormula(6, 1 / m1, 1 / m2, c1, c2, c3, 1, 1);
    assertFollows(
        encode,
        y -> Math.pow((c1 + c2 * Math.pow(y, m1)) / (1 + c3 * Math.pow(y, m1)), m2),
        5e-5,
        0,
        1e-6,
        1e-4,
        0.01,
        0.1,
        0.5,
        1);
    double[] codes = IntStream.rangeClosed(0, 1023).mapToDouble(code -> code / 1023.0).toArray();
    double[] light = run(lower(decode), true, codes);
    for (int i = 0; i < codes.length; i++) {
      double root = Math.pow(codes[i], 1 / m2);
      double expected = Math.pow(Math.max(root - c1, 0) / (c2 - c3 * root), 1 / m1);
      assertThat(light[i]).isCloseTo(expected, within(2e-4 * expected + 1e-12));
    }
  }

  @Test
  void eachFormulaTakesItsOwnLength() {
    byte[] curve =
        segmented(
            numbers(0, 1),
            formula(6, 1, 1, -1, 2, 0, 1, 0),
            formula(7, 1, 1, 3, 0, 0, 1),
            constant(9));
    assertGives(lower(curves(1, curve)), numbers(-1, 0.5, 2), numbers(0.5, 3, 9), 1e-6);
    assertThat(SegmentedCurveReader.read(new Block(curve)).valueAt(0.5)).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(NumberType.class)
  void sampledCurvesHoldOrContinueTheirEnds(NumberType type) {
    double[] xs = {-3, -1, 0, 2, 3, 5};
    assertGives(
        lower(curves(1, sampled(-1, 3, 0, type, 0, 0.2, 1))),
        xs,
        numbers(0, 0, 0.1, 0.6, 1, 1),
        2e-4);
    assertGives(
        lower(curves(1, sampled(-1, 3, 1, type, 0, 0.2, 1))),
        xs,
        numbers(-0.2, 0, 0.1, 0.6, 1, 1.8),
        2e-4);
  }

  @Test
  void calculatedCurvesAreSampledAndThenInterpolated() {
    assertGives(
        lower(curves(1, calculated(3, 0, 4, "mul"))),
        numbers(-1, 1, 3, 5),
        numbers(-2, 2, 10, 22),
        1e-5);
    assertGives(lower(curves(1, calculated(-1, 0, 4, "mul"))), numbers(1, 3), numbers(1, 9), 1e-5);
    assertRefused(curves(1, calculated(3, 0, 4, "div")), "gives NaN at 0");
    assertUnknownInVersion4(curves(1, calculated(3, 0, 4, "mul")));
  }

  @Test
  void samplingIsLimitedForTheWholeTag() {
    assertRefused(curves(2000, calculated(16384, 0, 1, "mul")), "pass the limit");
  }

  @Test
  void toneMapScalesEachChannelByTheMappedLuminance() {
    byte[] square = segmented(numbers(), formula(0, 2, 1, 0, 0));
    byte[] element =
        start("tmap", 3, 2)
            .positioned(List.of(square, mapping(0, 2, 1, 0.5), mapping(0, -1, 0, 4)))
            .toBytes();
    assertGives(lower(element), numbers(1, 2, 3, -2, 5, 0), numbers(36.5, -14, 0.5, 4), 2e-5);
    assertUnknownInVersion4(element);
    assertRefused(start("tmap", 2, 2).toBytes(), "needs 3 to 2");
    assertThatThrownBy(
            () -> lower(start("tmap", 2, 1).positioned(List.of(square, mapping(1))).toBytes()))
        .isInstanceOf(UnknownElementException.class);
  }

  @Test
  void newCurvesAreUnknownInVersion4() {
    assertUnknownInVersion4(oneFormula(3, 1, 1, 1, 1, 1));
    assertUnknownInVersion4(curves(1, sampled(0, 1, 0, NumberType.UINT8, 0, 1)));
  }

  @Test
  void brokenCurvesNameTheCause() {
    assertRefused(curves(1, sampled(0, 1, 0, NumberType.UINT8, 1)), "curve 1", "at least 2");
    assertRefused(curves(1, sampled(1, 1, 0, NumberType.UINT8, 0, 1)), "does not rise");
    assertRefused(curves(1, sampled(0, 1, 2, NumberType.UINT8, 0, 1)), "extension type 2");
    assertRefused(oneFormula(5, 1, 0, 1, 1, 1, 1), "divides by zero");
  }

  @Test
  void aSharedCurveCountsEachTimeItIsApplied() {
    int channels = 20_000;
    byte[][] segments = new byte[256][];
    Arrays.fill(segments, constant(1));
    byte[] curve = segmented(new double[255], segments);
    BlockWriter element = start("cvst", channels, channels);
    for (int channel = 0; channel < channels; channel++) {
      element.u32(12 + 8 * channels, curve.length);
    }
    assertRefused(element.bytes(curve).toBytes(), "steps for each pixel");
  }
}
