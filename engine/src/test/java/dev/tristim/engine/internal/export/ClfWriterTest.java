package dev.tristim.engine.internal.export;

import static dev.tristim.engine.Colors.assertConverts;
import static dev.tristim.engine.Colors.numbers;
import static dev.tristim.engine.internal.lut.clf.Clf.element;
import static dev.tristim.engine.internal.lut.clf.Clf.list;
import static dev.tristim.engine.internal.lut.clf.Clf.node;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.FileFormat;
import dev.tristim.engine.Link;
import dev.tristim.engine.LinkExport;
import dev.tristim.engine.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are worked out from the formulas of clauses 6.7 and 6.8. */
class ClfWriterTest {
  private static Link link(String file) {
    return Link.of(Profile.parse(file.getBytes(UTF_8)));
  }

  private static String exported(String nodes) {
    return new String(LinkExport.of(link(list(nodes)), FileFormat.CLF, 0).bytes(), UTF_8);
  }

  private static String exponent(String style, double red, double green, double blue) {
    String params = "<ExponentParams channel='%s' exponent='%s'/>";
    return node(
        "Exponent",
        "style='" + style + "'",
        params.formatted("R", red) + params.formatted("G", green) + params.formatted("B", blue));
  }

  @ParameterizedTest
  @CsvSource({"basicFwd, 0, 0", "basicMirrorFwd, -0.5, -0.25", "basicPassThruFwd, -0.5, -0.5"})
  void aPowerOfOneInSomeChannelsNeedsNoTable(String style, double red, double green) {
    String file = exported(exponent(style, 1, 2, 0.5));

    assertThat(file).doesNotContain("LUT1D");
    assertConverts(link(file), numbers(-0.5, -0.5, 4), numbers(red, green, 2), 1e-6);
    assertConverts(link(file), numbers(3, 3, 0.25), numbers(3, 9, 0.5), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "Fwd, 0.36, 0, 1",
    "FwdNoClamp, 0.36, -0.3, 1.7",
    "Rev, 0.2, 0, 0.35",
    "RevNoClamp, 0.2, -0.15, 0.35"
  })
  void aCdlWithOnePowerNeedsNoTable(String style, double red, double green, double blue) {
    String sop =
        element("Slope", "2 2 2") + element("Offset", "0.1 0.1 0.1") + element("Power", "2 1 1");
    String file = exported(node("ASC_CDL", "style='" + style + "'", element("SOPNode", sop)));

    assertThat(file).doesNotContain("LUT1D");
    assertConverts(link(file), numbers(0.25, -0.2, 0.8), numbers(red, green, blue), 1e-6);
  }

  @Test
  void channelsThatNoNodeFitsAreTabulated() {
    String params =
        "<ExponentParams channel='R' exponent='2' offset='0.5'/>"
            + "<ExponentParams channel='G' exponent='1' offset='0.25'/>"
            + "<ExponentParams channel='B' exponent='1' offset='0'/>";
    String file = exported(node("Exponent", "style='monCurveFwd'", params));

    assertConverts(link(file), numbers(2.5, -2.5, 2.5), numbers(4, -2, 2.5), 1e-5);
  }

  /** Side by side, OpenColorIO 2.1 makes 0.63 of 0.25 where the formulas give 0.015625. */
  @ParameterizedTest
  @CsvSource({
    "basicPassThruFwd, basicPassThruFwd, -0.25",
    "basicPassThruFwd, basicFwd, 0",
    "basicFwd, basicPassThruFwd, 0"
  })
  void aPassThroughPowerIsKeptApartFromAnother(String first, String second, double negative) {
    String file = exported(exponent(first, 2, 2, 2) + exponent(second, 1.5, 1.5, 1.5));

    assertThat(file).doesNotContain("</Exponent>\n<Exponent", "LUT1D");
    assertConverts(link(file), numbers(-0.25, 0.25, 2), numbers(negative, 0.015625, 8), 1e-5);
  }
}
