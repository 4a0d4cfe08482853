package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Files that say which values they hold, where others could be read in their place. */
class ColorsStatedValuesTest extends ColorsCase {
  private static String rgb(String kind) {
    return "<Object><%s><R>255</R><G>0</G><B>0</B></%s></Object>".formatted(kind, kind);
  }

  @Test
  void warnsOfRgbThatIsStatedToBeInAnotherSpace() throws IOException {
    Path adobe = file("<CxF>" + rgb("ColorAdobeRGB") + "</CxF>");
    assertThat(colors("--from srgb", adobe).succeeded()).contains("warning", "adobe-rgb");
    assertThat(colors("--from adobe-rgb", adobe).succeeded()).doesNotContain("warning");

    Path srgb = file("sRGB R,sRGB G,sRGB B\n255,0,0");
    assertThat(colors("--from display-p3", srgb).succeeded()).contains("warning", "srgb");
    assertThat(colors("--from srgb", srgb).succeeded()).doesNotContain("warning");
  }

  @Test
  void doesNotMixTheRgbSpacesOfCxf() throws IOException {
    Path mixed = file("<CxF>" + rgb("ColorAdobeRGB") + rgb("ColorSRGB") + "</CxF>");
    assertThat(colors("--from srgb", mixed).failed()).contains("AdobeRGB", "SRGB");
  }

  @Test
  void choosesAMeasurementOfCxfByItsIllumination() throws IOException {
    String lab = "<ColorCIELab ColorSpecification='%s'><L>90</L><A>0</A><B>%d</B></ColorCIELab>";
    String cxf =
        """
        <CxF><Object>%s</Object>
        <ColorSpecification Id='a'><DeviceIllumination>M0_Incandescent</DeviceIllumination></ColorSpecification>
        <ColorSpecification Id='b'><DeviceIllumination>M1_Daylight</DeviceIllumination></ColorSpecification>
        </CxF>""";
    Path both = file(cxf.formatted(lab.formatted("a", -2) + lab.formatted("b", -6)));
    assertEndsWith(colors("--measurement M1", both), 90, 0, -6);
    assertEndsWith(colors("--measurement a", both), 90, 0, -2);

    Path one = file(cxf.formatted(lab.formatted("a", -2)));
    assertThat(colors("--measurement M1", one).failed()).contains("M0_Incandescent");
  }

  @Test
  void doesNotFillAnEmptyCellOfCgatsFromAName() throws IOException {
    String fields = "SAMPLE_NAME\tLAB_L\tLAB_A\tLAB_B";
    for (String row : new String[] {"Tint 50\t\t10\t20", "Tint 50\t10\t20\t"}) {
      assertThat(colors("", file(cgats("CGATS.17", fields, row))).failed()).contains("is empty");
    }
  }
}
