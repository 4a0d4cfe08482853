package dev.tristim.measure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.Scale;
import java.io.ByteArrayInputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChartReaderTest {
  private static final String LIST = "ID,Name,C,M,Y,K\n1,A1,100,0,0,0\n2,A2,0,50,0,0\n";

  private final List<Notice> notices = new ArrayList<>();
  private final JobContext context =
      new JobContext(
          Profile::builtIn, new EngineConverter(), () -> 1 << 26, () -> {}, notices::add);

  @Test
  void readsEachScaleOfDeviceValues() {
    for (String file :
        List.of(
            Colors.cgats("CTI3", "RGB_R RGB_G RGB_B LAB_L LAB_A LAB_B", "100 20 0 50 1 2"),
            Colors.cgats("", "RGB_R RGB_G RGB_B LAB_L LAB_A LAB_B", "255 51 0 50 1 2"),
            "R,G,B,L*,a*,b*\n1,0.2,0,50,1,2\n")) {
      MeasuredChart chart = read(file);
      assertThat(chart.device()).isEqualTo(ColorSpace.RGB);
      assertThat(chart.patches().getFirst().device()).containsExactly(1, 0.2, 0);
      assertThat(chart.patches().getFirst().lab()).containsExactly(50, 1, 2);
    }
    assertThat(warnings()).isEmpty();
  }

  @Test
  void asksForAnAmbiguousScaleAndGivesItToDeviceValuesAlone() {
    String file = "R,G,B,X,Y,Z\n100,20,0,0.17356,0.18,0.14848\n";
    assertThatThrownBy(() -> read(file)).hasMessageContaining("--scale percent or 255");
    ChartOptions percent = new ChartOptions(Scale.PERCENT, Conditions.UNSTATED, "");
    MeasuredChart.Patch patch = ChartReader.read(file(file), percent, context).patches().getFirst();
    assertThat(patch.device()).containsExactly(1, 0.2, 0);
    assertThat(patch.lab()).containsExactly(Colors.GRAY, within(0.05));
  }

  @Test
  void seesSpectraUnderD50WhateverTheLabBesideThem() {
    MeasuredChart chart =
        read(
            "C,M,Y,K,L* (D65/10),a*,b*,%s\n0,0,0,60,1,2,3,%s\n"
                .formatted(Colors.bands(",", nm -> "nm" + nm), Colors.bands(",", _ -> "18")));
    assertThat(chart.patches().getFirst().lab()).containsExactly(Colors.GRAY, within(0.05));
    assertThat(chart.patches().getFirst().spectrum()).hasSize(36).containsOnly((double) 0.18f);
    assertThat(chart.spectra()).isNotNull();
    assertThat(warnings()).isEmpty();
  }

  @Test
  void warnsOfOtherConditionsAndOfRelativeValues() {
    // 18 % of D65's white.
    MeasuredChart chart = read("C,M,Y,K,X (D65/2),Y,Z\n0,0,0,60,17.108,18,19.6\n");
    assertThat(chart.patches().getFirst().lab()).containsExactly(Colors.GRAY, within(0.05));
    assertThat(warnings()).singleElement().asString().contains("D65/2", "adapted");
    read("C,M,Y,K,L,a,b\n0,0,0,0,100,0,0\n");
    assertThat(warnings().getLast()).contains("relative to the paper");
  }

  @Test
  void saysWhatAFileLacks() {
    assertThatThrownBy(() -> read("C,M,Y,K,X,Y,Z\n0,0,0,100,2.1,2.2,1.8\n"))
        .hasMessageEndingWith("state the scale in the headers, as (%) or (0-1)");
    String estimates =
        Colors.cgats(
            "CTI2\nAPPROX_WHITE_POINT \"95 100 108\"",
            "RGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z",
            "100 100 100 95 100 108");
    assertThatThrownBy(() -> read(estimates)).hasMessageContaining("no measurements of a print");
    assertThatThrownBy(() -> read(LIST)).hasMessageContaining("no measurements");
    assertThatThrownBy(() -> read("ID,L,a,b\n1,50,0,0\n")).hasMessageContaining("no device values");
    assertThatThrownBy(() -> read("C,M,Y,K,Orange,L,a,b\n0,0,0,0,50,70,30,40\n"))
        .hasMessageContaining("only CMYK and RGB");
  }

  @Test
  void joinsAListByNameThenIdThenOrder() {
    for (String file :
        List.of(
            "ID,Name,L,a,b\n1,a02,70,0,0\n2,A01,55,0,0\n",
            "ID,Name,L,a,b\n2,Sample 1,70,0,0\n1,Sample 2,55,0,0\n",
            "ID,L,a,b\nA2,70,0,0\nA1,55,0,0\n",
            "L,a,b\n55,0,0\n70,0,0\n")) {
      assertThat(join(file).patches())
          .hasSize(2)
          .allSatisfy(p -> assertThat(p.device()[0]).isEqualTo(p.lab()[0] == 55 ? 1 : 0));
    }
    assertThat(warnings()).isEmpty();
  }

  @Test
  void doesNotGuessAtAJoin() {
    assertThatThrownBy(() -> join("ID,L,a,b\n3,70,0,0\n")).hasMessageContaining("the ID '3'");
    assertThatThrownBy(() -> join("L,a,b\n70,0,0\n")).hasMessageContaining("no IDs");
    join("ID,L,a,b\n2,70,0,0\n");
    assertThat(warnings()).singleElement().asString().contains("1 of the 2 patches");
  }

  private MeasuredChart read(String text) {
    return ChartReader.read(file(text), ChartOptions.DEFAULTS, context);
  }

  private MeasuredChart join(String text) {
    return ChartReader.read(file(text), file(LIST), ChartOptions.DEFAULTS, context);
  }

  private static ColorInput.File file(String text) {
    return new ColorInput.File(
        "in", Channels.newChannel(new ByteArrayInputStream(text.getBytes(UTF_8))));
  }

  private List<String> warnings() {
    return notices.stream()
        .filter(n -> n.severity() != Notice.Severity.NOTE)
        .map(Notice::text)
        .toList();
  }
}
