package dev.tristim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.ProfileClass;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.icc.write.LutWriter;
import dev.tristim.engine.internal.icc.write.ProfileWriter;
import dev.tristim.engine.internal.icc.write.TagWriter;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns of more inks than four, and the devices and measurements of CxF. */
class ColorsInksTest extends ColorsCase {
  private static final List<String> INKS =
      List.of("Cyan", "Magenta", "Yellow", "Black", "Orange", "Green");

  /** What solid orange leaves of D50 in {@link #press}. */
  private static final double[] ORANGE = {48.21, 50, 41.245};

  /** Writes a press in which the inks, alone and solid, leave 10, 20... 60 % of the light. */
  private String press() throws IOException {
    double[] d50 = {0.9642, 1, 0.8249};
    float[] colors = new float[64 * 3];
    for (int i = 0; i < colors.length; i++) {
      double left = d50[i % 3] * 32768 / 65535;
      for (int ink = 0; ink < 6; ink++) {
        left *= (((i / 3) >> (5 - ink)) & 1) == 0 ? 1 : 0.1 * (ink + 1);
      }
      colors[i] = (float) left;
    }
    ByteBuffer names = ByteBuffer.allocate(12 + 6 * 38).put("clrt".getBytes(UTF_8)).putInt(8, 6);
    IntStream.range(0, 6).forEach(i -> names.put(12 + 38 * i, INKS.get(i).getBytes(UTF_8)));
    Table table =
        new Table(new int[] {2, 2, 2, 2, 2, 2}, 3, colors, Table.Interpolation.MULTILINEAR);
    double[] line = {0, 1};
    byte[] profile =
        new ProfileWriter(ProfileClass.OUTPUT, "6CLR", "XYZ ", "Six inks")
            .version(2, 4)
            .tag("wtpt", TagWriter.xyz(new Xyz(d50[0], 1, d50[2])))
            .tag("clrt", names.array())
            .tag(
                "A2B0",
                LutWriter.legacy(NumberType.UINT16, Matrix.diagonal(1, 1, 1), line, table, line))
            .toBytes();
    return Files.write(folder.resolve("six.icc"), profile).toString();
  }

  private Run throughPress(Object... input) throws IOException {
    return colors("--to xyz --from", Stream.concat(Stream.of(press()), Stream.of(input)).toArray());
  }

  private static String inks(String spots) {
    return "<Object><ColorCMYKPlusN><Cyan>0</Cyan><Magenta>0</Magenta><Yellow>0</Yellow><Black>0</Black>"
        + spots.replaceAll(
            "(\\w+)=(\\d+)", "<SpotColor><Name>$1</Name><Percentage>$2</Percentage></SpotColor>")
        + "</ColorCMYKPlusN></Object>";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "6CLR_1,6CLR_2,6CLR_3,6CLR_4,6CLR_5,6CLR_6\n0,0,0,0,100,0",
        "PC6_5,PC6_1,PC6_2,PC6_3,PC6_4,PC6_6\n100,0,0,0,0,0",
        "CMYKOG_O,CMYKOG_C,CMYKOG_M,CMYKOG_Y,CMYKOG_K,CMYKOG_G\n100,0,0,0,0,0",
        "Green,Orange,Cyan,Magenta,Yellow,Black\n0,100,0,0,0,0",
        "0,0,0,0,1,0"
      })
  void findsEachInk(String text) throws IOException {
    Run run = throughPress(file(text));
    assertEndsWith(run, ORANGE);
    assertThat(run.err()).doesNotContain("warning");
  }

  @Test
  void takesTheCountedChannelsOfAnIccMaxPressAsInks() throws IOException {
    Path press = Path.of(press());
    ByteBuffer header = ByteBuffer.wrap(Files.readAllBytes(press));
    header.putInt(8, 0x05000000).put(16, "nc\0\6".getBytes(UTF_8)).put(84, new byte[16]);
    Files.write(press, header.array());
    assertEndsWith(colors("--to xyz 0 0 0 0 100 0 --from", press), ORANGE);
  }

  @Test
  void warnsOfAnInkThatTheProfileLacks() throws IOException {
    Path press = Files.write(folder.resolve("four.icc"), MadePress.writer("Four").toBytes());
    assertThat(colors("--from", press, file("C,M,Y,K,Orange\n0,0,0,10,50")).succeeded())
        .contains("warning: 'Orange' looks like an ink");
    assertThat(colors("--from", press, file("C,M,Y,K,Orange\n0,0,0,10,0")).succeeded())
        .doesNotContain("looks like an ink");
  }

  @Test
  void matchesTheSpotInksOfCxfByName() throws IOException {
    for (String last : List.of("Green=0 Orange=100", "Orange=100 Green=0", "Orange=100")) {
      assertEndsWith(
          throughPress(file("<CxF>" + inks("Green=5 Orange=7") + inks(last) + "</CxF>")), ORANGE);
    }
    Run other = throughPress(file("<CxF>" + inks("Gold=0 Orange=100") + "</CxF>"));
    assertEndsWith(other, ORANGE);
    assertThat(other.err()).contains("warning", "(ink Gold) as Green");
  }

  @Test
  void pairsThePatchesOfCxfByTheirPlace() throws IOException {
    String patch =
        "<Object ObjectType='%s'>%s<Tag Name='Row' Value='1'/><Tag Name='Column' Value='%d'/></Object>";
    String rgb = "<ColorRGB><R>%d</R><G>0</G><B>0</B></ColorRGB>";
    String lab = "<ColorCIELab><L>%s</L><A>%s</A><B>%s</B></ColorCIELab>";
    String start =
        "<CxF>"
            + patch.formatted("Target", rgb.formatted(0), 1)
            + patch.formatted("Target", rgb.formatted(255), 2)
            + patch.formatted("M0_Measurement", lab.formatted(RED[0], RED[1], RED[2]), 2);
    IntFunction<String> black =
        column -> patch.formatted("M0_Measurement", lab.formatted(0, 0, 0), column) + "</CxF>";
    assertEndsWith(
        colors("--from srgb", file(start + black.apply(1))), RED[0], RED[1], RED[2], 0, 0);
    assertThat(colors("--from srgb", file(start + black.apply(3))).failed())
        .contains("Row and Column");
  }
}
