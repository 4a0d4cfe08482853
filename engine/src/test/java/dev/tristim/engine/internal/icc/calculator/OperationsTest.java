package dev.tristim.engine.internal.icc.calculator;

import static dev.tristim.engine.internal.icc.calculator.Calculators.assertGives;
import static dev.tristim.engine.internal.icc.calculator.Calculators.calculator;
import static dev.tristim.engine.internal.icc.calculator.Calculators.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.internal.icc.write.ElementWriter;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Matrix;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values worked out from ICC.2 Tables 89 to 106. */
class OperationsTest {
  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" +")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 2 3          | copy:1:1      | 1 2 3 2 3 2 3
          1 2 3 4        | rotl:2        | 1 3 4 2
          1 2 3 4        | rotl:3:5      | 3 4 1 2
          1 2 3 4        | rotr:2        | 1 4 2 3
          1 2 3          | posd:2:1      | 1 2 3 1 1
          1 2 3 4        | flip:1        | 1 4 3 2
          1 2 3          | pop:1 noop    | 1
          1 2 3 4 5 6    | tran:1:2      | 1 4 2 5 3 6
          7 8            | scnt          | 7 8 2
          1 2            | tsav:4:1 tput:9 tget:3:2 tget:9 | 1 0 1 2 2
          1              | pi +INF -INF NaN | 1 3.14159265 Infinity -Infinity NaN
          1              | env:gain env:true env:ndef env:none | 1 2.5 1 1 1 0 0 0 0
          1 2 3 4        | sum:1         | 1 9
          2 3 4          | prod:1        | 24
          2 -3 4         | min:1         | -3
          2 5 4          | max:1         | 5
          0.5 1 2        | and:1         | 1
          1 NaN          | and           | 0
          0.4 0 0.5      | or:1          | 1
          0.4 NaN        | or            | 0
          1 2 10 20      | add:1         | 11 22
          1 2 10 20      | sub:1         | -9 -18
          1 2 10 20      | mul:1         | 10 40
          Infinity       | 0 mul         | NaN
          1 -1 0 4 0 0   | div:2         | 0.25 -Infinity NaN
          7.5 -7.5 2 2   | mod:1         | 1.5 -1.5
          2 -2 -2 0 0.5 3 0.5 0 | pow:3  | 1.41421356 -8 NaN 1
          0 0 1 2 -1 NaN | pow:2         | 0 Infinity 1
          7 5            | pow 16807 eq  | 1
          4 9 1.5        | gama:1        | 8 27
          4 9 2          | sadd:1        | 6 11
          4 9 2          | ssub:1        | 2 7
          4 9 2          | smul:1        | 8 18
          4 9 2          | sdiv:1        | 2 4.5
          -3 2           | sq:1          | 9 4
          9 -1           | sqrt:1        | 3 NaN
          -3 2           | cb:1          | -27 8
          -27 8 0        | cbrt:2        | -3 2 0
          -3 2           | abs:1         | 3 2
          -3 2           | neg:1         | 3 -2
          -2.5 2.5 0.49999997 1e12 | rond:3 | -3 3 0 1e12
          -2.5 2.5       | flor:1        | -3 2
          -2.5 2.5       | ceil:1        | -2 3
          -2.5 2.5 -1e12 | trnc:2        | -2 2 -1e12
          -2 0 3 NaN     | sign:3        | -1 0 1 0
          1 -200 Infinity NaN | exp:3    | 2.71828183 0 Infinity NaN
          1000 0 -1      | log:2         | 3 -Infinity NaN
          1000           | log flor      | 3
          2 Infinity     | ln:1          | 0.69314718 Infinity
          0.4 0.5 NaN    | not:2         | 1 0 0
          0.5            | sin           | 0.47942554
          0.5            | cos           | 0.87758256
          0.5            | tan           | 0.54630249
          0.5 2          | asin:1        | 0.52359878 NaN
          0.5            | acos          | 1.04719755
          1              | atan          | 0.78539816
          -1 0 1 -1      | atn2:1        | 2.35619449 -1.57079633
          3 0 4 -2       | ctop:1        | 5 2 53.1301024 270
          2 1 60 180     | ptoc:1        | 1 -1 1.73205081 0
          1 NaN -Infinity 3e38 | rnum:3  | 1 0 0 1
          1 2 3 NaN 2 2 2 2 | lt:3       | 1 0 0 0
          1 2 3 NaN 2 2 2 2 | le:3       | 1 1 0 0
          1 2 3 NaN 2 2 2 2 | ge:3       | 0 1 1 0
          1 2 3 NaN 2 2 2 2 | gt:3       | 0 0 1 0
          1 2 NaN 2 2 NaN | eq:2         | 0 1 1
          1 2 NaN 2 2 NaN | neq:2        | 1 0 0
          1 1 1.000005 1.00002 | near:1  | 1 0
          1 5 2 3        | vmin:1        | 1 3
          1 5 2 3        | vmax:1        | 2 5
          0 0 1 1 0 1 0 0.5 | vand:3     | 0 0 0 1
          0 0 1 1 0 1 0 0.5 | vor:3      | 0 1 1 1
          0 0 1 1 NaN 0 1 0 0.5 1 | vxor:4 | 0 1 1 0 0
          1 0 0.125 0 0.027 0 | tLab:1   | 42 0 250 0 40 0
          42 250 40      | tXYZ          | 1 0.125 0.027
          0 2 1 1 4 3    | solv:1:1      | 1 2 1
          2 1 -1 -3 -1 2 -2 1 2 8 -11 -3 | solv:2:2 | 2 3 -1 1
          1 2 3 4 5 6 7 8 9 1 2 4 | solv:2:2 | 0 0 0 0
          0 5            | solv          | 0 0
          4 2            | solv          | 0.5 1
          1 0 1 1 1 2 6 0 0 | solv:2:1   | 5 -3 1
          1 1 0 0 1 1 3 6 | solv:1:2     | 0 3 3 1
          0.5            | if:1 else:1 7 8 | 7
          0.4            | if:1 else:1 7 8 | 8
          NaN            | if:1 else:1 7 8 | 7
          3 1            | if:1 else:0 neg | -3
          3 0            | if:1 neg      | 3
          1              | if:3 else:1 4 5 6 7 scnt | 6 3
          0              | if:3 else:1 4 5 6 7 scnt | 7 1
          -0.4           | sel case:1 case:1 dflt:1 4 5 6 | 4
          0.5            | sel case:1 case:1 dflt:1 4 5 6 | 5
          1.5            | sel case:1 case:1 dflt:1 4 5 6 | 6
          -0.5           | sel case:1 case:1 dflt:1 4 5 6 | 6
          NaN            | sel case:1 case:1 dflt:1 4 5 6 | 6
          3 1            | sel case:1 neg | 3
          """)
  void anOperationGivesTheSameForInputsAndForConstants(String stack, String text, String results) {
    double[] pixel = numbers(stack);
    double[] expected = numbers(results);
    String rest = " " + text + " out:0:" + (expected.length - 1);
    String constants = stack.replace("-Infinity", "-INF").replace("Infinity", "+INF");
    for (String arguments : List.of("in:0:" + (pixel.length - 1), constants)) {
      assertGives(
          read(calculator(pixel.length, expected.length, arguments + rest)), pixel, expected);
    }
  }

  @Test
  void outputsStartAtZeroAndSubElementsHaveTheirOwnTemporaries() {
    byte[] inner = calculator(1, 1, "in tget add 9 tput out");
    byte[] matrix = ElementWriter.matrix(Matrix.ofRows(2, 10, 1));
    String text = "in tsav calc elem tget mtx:1 tsav:1 out:1 tget:1 out:2";
    assertGives(read(calculator(1, 3, text, inner, matrix)), numbers("2"), 0, 22, 22);
  }

  @Test
  void aCalledStageLeavesItsArgumentsForLaterUse() {
    byte[] square =
        ElementWriter.curves(
            2, ElementWriter.segmented(new double[0], ElementWriter.formula(0, 2, 1, 0, 0)));
    assertGives(read(calculator(1, 3, "in in curv in out:0:2", square)), numbers("3"), 9, 9, 3);
  }

  @Test
  void aBranchOnAVariableAndUnusedValuesLeaveNothingToRun() {
    Chain chain = read(calculator(1, 1, "in sin tput in env:gain if:1 else:1 mul pow out"));
    assertThat(chain.stages().getFirst().summary()).endsWith(": 1 operations");
    assertGives(chain, numbers("2"), 5);
  }
}
