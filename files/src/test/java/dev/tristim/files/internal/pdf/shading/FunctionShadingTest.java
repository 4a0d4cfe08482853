package dev.tristim.files.internal.pdf.shading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.InkRules;
import dev.tristim.engine.Notice;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.shading.Shadings.Converted;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.common.function.PDFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is written is evaluated by PDFBox, and compared with the engine's inks for the formula. */
class FunctionShadingTest extends ShadingCase {
  private static final String AXIAL = "/ShadingType 2/Coords[0 0 1 0]";
  private static final String RED_TO_BLUE = line("1 0 0", "0 0 1", 1);

  private static String line(String start, String end, double exponent) {
    return "<</FunctionType 2/Domain[0 1]/C0[%s]/C1[%s]/N %s>>".formatted(start, end, exponent);
  }

  private String calculator(String domain, String program) {
    return pdf.stream("/FunctionType 4/Range[0 1 0 1 0 1]/Domain[" + domain + "]", program);
  }

  private Converted convert(String entries, String space, String function) {
    return convert(pdf.add("<<%s/ColorSpace %s/Function %s>>".formatted(entries, space, function)));
  }

  private static PDFunction function(Converted converted) throws IOException {
    return PDFunction.create(converted.shading().getDictionaryObject(COSName.FUNCTION));
  }

  private static void check(PDFunction function, float[] expected, float... inputs)
      throws IOException {
    assertThat(function.eval(inputs))
        .as("at %s", Arrays.toString(inputs))
        .containsExactly(expected, within(0.005f));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.4, 5})
  void keepsTheMiddleColors(double exponent) throws IOException {
    Converted converted =
        convert(AXIAL + "/Background[0 1 0]", "/DeviceRGB", line("1 0 0", "0 0 1", exponent));
    PDFunction function = function(converted);
    double highest = 0;
    for (int i = 0; i <= 997; i++) {
      double share = Math.pow(i / 997f, exponent);
      check(function, inks(1 - share, 0, share), i / 997f);
      highest = Math.max(highest, total(inks(1 - share, 0, share)));
    }
    assertThat(converted.highestInk()).isCloseTo(highest, within(1.0));
    assertThat(converted.shading().getCOSName(COSName.COLORSPACE)).isEqualTo(COSName.DEVICECMYK);
    assertThat(converted.shading().getCOSArray(COSName.BACKGROUND).toFloatArray())
        .containsExactly(inks(0, 1, 0));
    assertThat(original.getCOSName(COSName.COLORSPACE)).isEqualTo(COSName.DEVICERGB);
    assertThat(shadings.convert(original, null, separator, Rendering.UNSTATED)).isSameAs(converted);
    assertThat(notices).extracting(Notice::code).doesNotContain("PDF_GRADIENT_SOFTENED");
  }

  @Test
  void keepsHardStopsAlsoAtTheEndsThatAreExtended() throws IOException {
    String green = line("0 1 0", "0 1 0", 1);
    String stitched =
        "<</FunctionType 3/Domain[2 4]/Bounds[2 2.7 4]/Encode[0 1 0 1 0 1 0 1]/Functions[%s%s%s%s]>>"
            .formatted(green, RED_TO_BLUE, RED_TO_BLUE, green);
    PDFunction function =
        function(convert("/ShadingType 3/Coords[0 0 0 0 0 1]/Domain[4 2]", "/DeviceRGB", stitched));
    check(function, inks(0, 1, 0), 2);
    check(function, inks(1, 0, 0), 2.00001f);
    check(function, inks(0, 0, 1), Math.nextDown(2.7f));
    check(function, inks(1, 0, 0), 2.7f);
    check(function, inks(0, 0, 1), 3.99999f);
    check(function, inks(0, 1, 0), 4);
  }

  @Test
  void findsTheStepsOfAProgramThatRepeats() throws IOException {
    PDFunction function =
        function(convert(AXIAL, "/DeviceRGB", calculator("0 1", "{7 mul dup floor sub 0.5 0.2}")));
    for (int i = 1; i < 7; i++) {
      check(function, inks(1, 0.5, 0.2), i / 7f - 1e-5f);
      check(function, inks(0, 0.5, 0.2), i / 7f + 1e-5f);
    }
  }

  @Test
  void greyPrintsInBlackAlone() throws IOException {
    PDFunction function = function(convert(AXIAL, "/DeviceRGB", line("0 0 0", "1 1 1", 1)));
    check(function, new float[] {0, 0, 0, 1}, 0);
    check(function, new float[] {0, 0, 0, 0}, 1);
    assertThat(function.eval(new float[] {0.5f})).startsWith(0, 0, 0);
  }

  @Test
  void aGradientFromBlackToAColorHasNoStepAtBlack() throws IOException {
    check(function(convert(AXIAL, "/DeviceRGB", line("0 0 0", "1 0 0", 1))), inks(0, 0, 0), 0);
  }

  @Test
  void keptInksAreMeasuredAndNotTouched() {
    Converted converted = convert(AXIAL, "/DeviceCMYK", line("1 1 0 0", "1 1 .5 1", 1));
    assertThat(converted.shading()).isSameAs(original);
    assertThat(converted.highestInk()).isCloseTo(350, within(0.01));
  }

  @Test
  void aKeptSpotGetsOnlyAnotherSpace() {
    String space = "[/Separation/Brand/DeviceRGB" + line("1 1 1", "1 0 0", 1) + "]";
    COSDictionary shading = convert(AXIAL, space, line("0", "1", 1)).shading();
    assertThat(shading.getItem(COSName.FUNCTION)).isSameAs(original.getItem(COSName.FUNCTION));
    assertThat(shading.getCOSArray(COSName.COLORSPACE).getObject(2)).isEqualTo(COSName.DEVICECMYK);
  }

  @Test
  void roundingDoesNotPassTheInkLimit() throws IOException {
    inkRules = InkRules.NONE.withTotalInkLimit(260);
    Converted converted = convert(AXIAL, "/DeviceCMYK", line("1 1 0 0", "1 1 1 1", 1));
    PDFunction function = function(converted);
    for (int i = 0; i <= 997; i++) {
      assertThat(total(function.eval(new float[] {i / 997f}))).isLessThan(260.0001);
    }
    assertThat(converted.highestInk()).isBetween(250.0, 260.0001);
  }

  @Test
  void aMeshWithAFunctionKeepsItsData() throws IOException {
    byte[] data = {0, 0, 0, 0, 0, 99, 0, 50, 0, 0, 99, -1};
    String entries =
        "/ShadingType 4/ColorSpace/DeviceRGB/BitsPerFlag 8/BitsPerCoordinate 8/BitsPerComponent 8/Decode[0 9 0 9 0.2 0.8]/Function";
    Converted converted = convert(pdf.stream(entries + RED_TO_BLUE, data));
    assertThat(((COSStream) converted.shading()).createInputStream()).hasBinaryContent(data);
    check(function(converted), inks(0.7, 0, 0.3), 0.3f);
  }

  @Test
  void aFunctionOfTwoNumbersBecomesATable() throws IOException {
    Converted converted =
        convert(
            "/ShadingType 1/Domain[0 1 -1 1]",
            "/DeviceRGB",
            calculator("0 1 -1 1", "{dup mul 0.4}"));
    PDFunction function = function(converted);
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      float x = random.nextFloat();
      float y = random.nextFloat(-1, 1);
      check(function, inks(x, y * y, 0.4), x, y);
    }
    assertThat(notices).extracting(Notice::code).doesNotContain("PDF_GRADIENT_SOFTENED");
  }

  /** Browsers write gradients that repeat or fade in this way. */
  @Test
  void anEdgeAlongAnAxisStaysSharp() throws IOException {
    String stripes = calculator("0 1 0 1", "{pop 0.3 lt {1 0 0}{0 0 1} ifelse}");
    PDFunction function = function(convert("/ShadingType 1", "/DeviceRGB", stripes));
    check(function, inks(1, 0, 0), 0.2997f, 0.5f);
    check(function, inks(0, 0, 1), 0.3003f, 0.5f);
    assertThat(notices).extracting(Notice::code).doesNotContain("PDF_GRADIENT_SOFTENED");
  }

  @Test
  void warnsOfAnEdgeThatNoTableHolds() {
    convert("/ShadingType 1", "/DeviceRGB", calculator("0 1 0 1", "{gt {1 0 0}{0 0 1} ifelse}"));
    assertThat(notices).extracting(Notice::code).containsOnlyOnce("PDF_GRADIENT_SOFTENED");
  }

  @Test
  void refusesAFunctionForAnotherSpace() {
    assertThatThrownBy(() -> convert(AXIAL, "/DeviceRGB", line("0", "1", 1)))
        .hasMessage("a shading's function goes from 1 numbers to 1, and should go from 1 to 3");
  }
}
