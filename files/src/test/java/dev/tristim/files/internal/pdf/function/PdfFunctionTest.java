package dev.tristim.files.internal.pdf.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.files.testing.MadePdf;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values follow the formulas of 7.10 and the examples of PostScript's operators. */
class PdfFunctionTest {
  private static final String LINE = "<</FunctionType 2/Domain[0 1]/N 1>>";

  private final MadePdf pdf = new MadePdf();

  private PdfFunction read(String reference) {
    try (PdfFile file = pdf.page("", "").open()) {
      return PdfFunction.read(
          MadePdf.object(file, reference), file.streams(), new Memory(80 << 20));
    }
  }

  private PdfFunction calculator(String program, int outputs) {
    return read(
        pdf.stream(
            "/FunctionType 4/Domain[0 1]/Range[" + "-999 999 ".repeat(outputs) + "]", program));
  }

  private static String stitch(String... parts) {
    return "<</FunctionType 3/Domain[0 1]/Functions[%s]/Bounds[%s]/Encode[%s]>>"
        .formatted(
            String.join(" ", parts), "0.5 ".repeat(parts.length - 1), "0 1 ".repeat(parts.length));
  }

  @ParameterizedTest
  @CsvSource({
    "-3 abs 2 neg 1 2 add 1 2 sub, 3 -2 3 -1",
    "3 4 mul 3 2 div -5 2 idiv -5 3 mod, 12 1.5 -2 -2",
    "0 1 atan 1 0 atan -100 0 atan 4 4 atan, 0 90 270 45",
    "30 sin 60 cos 9 sqrt 9 .5 exp 100 log 1 ln, 0.5 0.5 3 3 2 0",
    "-4.8 ceiling -4.8 floor -6.5 round 6.5 round -4.8 truncate -47.8 cvi 2 cvr, -4 -5 -6 7 -4 -47 2",
    "99 1 and 17 5 or 7 3 xor 52 not 7 3 bitshift 142 -3 bitshift, 1 21 4 -53 56 17",
    "true not {1}{2}ifelse true false or not {3}{4}ifelse 5 false {pop 6} if, 2 4 5",
    "1 1 eq 1 2 ne and 2 2 ge and 2 2 le and 2 1 gt and 1 2 lt and {7}{8}ifelse, 7",
    "1 2 3 3 1 roll, 3 1 2",
    "1 2 3 3 -1 roll, 2 3 1",
    "1 2 exch dup 3 2 copy 5 index, 2 1 1 3 1 3 2",
    "1 0 div -1 sqrt 1e1, 999 0 10",
  })
  void calculates(String program, String stack) {
    String[] expected = stack.split(" ", -1);
    float[] found = calculator("%a comment {\n{pop " + program + "}", expected.length).at(0);
    for (int i = 0; i < expected.length; i++) {
      assertThat(found[i]).isCloseTo(Float.parseFloat(expected[i]), within(1e-5f));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 40",
    "2, 30",
    "4, 0F",
    "8, 00FF",
    "12, 000FFF",
    "16, 0000FFFF",
    "24, 000000FFFFFF",
    "32, 00000000FFFFFFFF"
  })
  void readsSamplesOfEveryDepth(int bits, String hex) {
    String entries =
        "/FunctionType 0/Domain[2 6]/Range[0 9]/Decode[0 10]/Size[2]/Encode[1 0]/BitsPerSample ";
    PdfFunction function = read(pdf.stream(entries + bits, HexFormat.of().parseHex(hex)));
    assertThat(function.at(5)).containsExactly(2.5f);
    assertThat(function.at(0)).containsExactly(9);
    assertThat(function.at(7)).containsExactly(0);
  }

  @Test
  void theFirstInputVariesFastest() {
    String entries = "/FunctionType 0/Domain[0 1 0 1]/Range[0 255]/Size[3 2]/BitsPerSample 8";
    PdfFunction function = read(pdf.stream(entries, new byte[] {0, 10, 20, 40, 50, 100}));
    assertThat(function.at(0.75f, 0.25f)).containsExactly(0.75f * 15 + 0.25f * 75);
  }

  @Test
  void aBoundBelongsToThePartAfterIt() {
    String square = "<</FunctionType 2/Domain[0 1]/C0[2]/C1[6]/N 2>>";
    PdfFunction function = read(pdf.add("[" + stitch(LINE, square) + LINE + "]"));
    assertThat(function.at(0.25f)).containsExactly(0.5f, 0.25f);
    assertThat(function.at(0.5f)).containsExactly(2, 0.5f);
    assertThat(function.at(0.75f)).containsExactly(3, 0.75f);
  }

  @Test
  void findsTheEdgesOfANarrowStripe() {
    List<Double> corners = new ArrayList<>();
    calculator("{dup 0.3 lt {pop 0}{0.30001 lt {1}{0} ifelse} ifelse}", 1)
        .corners(0, 1, corners::add);
    assertThat(corners).containsExactly((double) 0.3f, (double) 0.30001f);
  }

  @ParameterizedTest
  @CsvSource({
    "{pop pop}, more operands than it has",
    "{-1 index}, more operands than it has",
    "{1 2 def}, unknown operator 'def'",
    "{{1} 2}, no if or ifelse",
    "{1 add, ends before its closing brace",
    "{dup 2 copy 4 copy 8 copy 16 copy 32 copy 64 copy 128 copy 256 copy 512 copy}, limit of 1000 operands",
  })
  void namesWhatIsWrongWithAProgram(String program, String cause) {
    assertThatThrownBy(() -> calculator(program, 1).at(0))
        .isInstanceOf(PdfException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesACycle() {
    String cycle = pdf.add(stitch(LINE, pdf.next()));
    assertThatThrownBy(() -> read(cycle)).hasMessageContaining("contains itself");
  }

  @Test
  void refusesDeepNestingEvenOfSharedParts() {
    List<String> chain = new ArrayList<>(List.of(pdf.add(LINE)));
    while (chain.size() < 40) {
      chain.add(pdf.add(stitch(chain.getLast())));
    }
    String shallowFirst = pdf.add(stitch(chain.toArray(String[]::new)));
    assertThatThrownBy(() -> read(shallowFirst)).hasMessageContaining("nested past the limit");
    assertThatThrownBy(() -> calculator("{".repeat(9999), 1))
        .hasMessageContaining("nested past the limit");
  }

  @Test
  void refusesATableThatIsNotThere() {
    String entries =
        "/FunctionType 0/Domain[0 1 0 1]/Range[0 1]/Size[2000000000 2000000000]/BitsPerSample 8";
    assertThatThrownBy(() -> read(pdf.stream(entries, "ab"))).hasMessageContaining("fewer samples");
  }

  @Test
  void boundsTheWorkOfAHugeProgram() {
    PdfFunction function =
        calculator("{" + "dup ".repeat(990) + "990 1 roll ".repeat(50_000) + "}", 1);
    assertThatThrownBy(() -> List.of(function.at(0), function.at(0), function.at(0)))
        .hasMessageContaining("steps for each value");
  }
}
