package dev.tristim.files.internal.pdf.color;

import static dev.tristim.files.internal.pdf.color.Shop.FOGRA;
import static dev.tristim.files.internal.pdf.color.Shop.SWOP;
import static dev.tristim.files.internal.pdf.color.Shop.engine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.files.convert.ConvertOptions;
import dev.tristim.files.convert.PdfOptions;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.files.testing.Outside;
import dev.tristim.job.LinkOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A page with a swatch for each way to state a colour, converted as a whole file. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SwatchTest {
  private static final int SIDE = 20;
  private static final int ACROSS = 10;
  private static final String FILL = " 0 0 1 1 re f";
  private static final String D65 = "/WhitePoint[.9505 1 1.089]";

  private final MadePdf pdf = new MadePdf();
  private final Map<String, StringBuilder> resources = new TreeMap<>();
  private final SequencedMap<String, float[]> expected = new LinkedHashMap<>();
  private final float[] orange = engine("srgb", 0.8f, 0.4f, 0.2f);
  private int flat;
  private byte[] converted = new byte[0];

  @BeforeAll
  void convert() {
    fills();
    flat = expected.size();
    objects();
    pictures();
    StringBuilder content = new StringBuilder();
    int index = 0;
    for (String swatch : expected.keySet()) {
      content.append(
          "q %d 0 0 %d %d %d cm 0 0 1 1 re W n %s Q\n"
              .formatted(SIDE, SIDE, index % ACROSS * SIDE, index / ACROSS * SIDE, swatch));
      index++;
    }
    StringBuilder all = new StringBuilder();
    resources.forEach((kind, entries) -> all.append("/%s<<%s>>".formatted(kind, entries)));
    pdf.page(all.toString(), content.toString());
    ConvertOptions options =
        MadePdf.options("fogra39", Map.of(), LinkOptions.DEFAULT, PdfOptions.DEFAULT);
    converted = MadePdf.convert(pdf.bytes(), options).bytes();
  }

  private void fills() {
    Link srgb = Link.of(Profile.builtIn("srgb"), FOGRA.profile());
    float[] gray = engine(srgb.withInkRules(InkRules.NONE.withGrayToBlack(true)), .5f, .5f, .5f);
    expected.put(".8 .4 .2 rg" + FILL, orange);
    expected.put("0 0 0 rg" + FILL, new float[] {0, 0, 0, 1});
    expected.put("1 1 1 rg" + FILL, new float[4]);
    expected.put(".5 .5 .5 rg" + FILL, gray);
    expected.put(".25 g" + FILL, new float[] {0, 0, 0, .75f});
    expected.put(".1 .2 .3 .4 k" + FILL, new float[] {.1f, .2f, .3f, .4f});
    expected.put("/DeviceRGB cs .8 .4 .2 sc" + FILL, orange);
    expected.put("/DeviceRGB cs" + FILL, new float[] {0, 0, 0, 1});
    expected.put(
        "0 0 1 rg /RelativeColorimetric ri" + FILL,
        engine(srgb.withIntent(Intent.RELATIVE_COLORIMETRIC), 0, 0, 1));
    fill(profile(Profile.builtIn("display-p3")), ".7 .2 .5", engine("display-p3", .7f, .2f, .5f));
    fill(profile(Profile.builtIn("gray")), ".5", gray);
    fill(
        profile(SWOP.profile()),
        ".6 .5 0 .1",
        engine(Link.of(SWOP.profile(), FOGRA.profile()), .6f, .5f, 0, .1f));
    // The same colours, by the formulas of IEC 61966-2-1 and CIE 15.
    fill(
        "[/CalRGB<<%s/Matrix[.4124 .2126 .0193 .3576 .7152 .1192 .1805 .0722 .9505]>>]"
            .formatted(D65),
        ".60383 .13287 .0331",
        orange);
    fill("[/CalGray<<" + D65 + ">>]", ".21404", gray);
    fill("[/Lab<<" + D65 + ">>]", "54.636 36.911 46.124", orange);
    fill("[/Lab<</WhitePoint[.9642 1 .8249]>>]", "60 -30 20", engine("lab", 60, -30, 20));
  }

  private void objects() {
    fill("[/Indexed/DeviceRGB 1<000000cc6633>]", "1", orange);
    fill(
        "[/Separation/Magenta/DeviceRGB<</FunctionType 2/Domain[0 1]/N 1/C0[1 1 1]/C1[1 0 1]>>]",
        ".6",
        new float[] {0, .6f, 0, 0});
    expected.put(".8 .4 .2 RG 1 w 0 .5 m 1 .5 l S", orange);
    expected.put(".8 .4 .2 rg " + form("", FILL), orange);
    expected.put(
        form(
            "/ColorSpace<</DefaultRGB" + profile(Profile.builtIn("adobe-rgb")) + ">>",
            ".3 .6 .2 rg" + FILL),
        engine("adobe-rgb", .3f, .6f, .2f));
    String tile =
        "/PatternType 1/TilingType 1/BBox[0 0 8 8]/XStep 8/YStep 8/Resources<<>>/PaintType ";
    String colored = name("Pattern", pdf.stream(tile + 1, ".8 .4 .2 rg 0 0 8 8 re f"));
    expected.put("/Pattern cs " + colored + " scn" + FILL, orange);
    String bare = name("Pattern", pdf.stream(tile + 2, "0 0 8 8 re f"));
    expected.put(
        name("ColorSpace", "[/Pattern/DeviceRGB]") + " cs .8 .4 .2 " + bare + " scn" + FILL,
        orange);
    String glyph = pdf.stream("", "1 0 d0 .8 .4 .2 rg" + FILL);
    String font =
        "<</Type/Font/Subtype/Type3/FontBBox[0 0 1 1]/FontMatrix[1 0 0 1 0 0]/CharProcs<</a %s>>"
                .formatted(glyph)
            + "/Encoding<</Differences[97/a]>>/FirstChar 97/LastChar 97/Widths[1]>>";
    expected.put("BT " + name("Font", pdf.add(font)) + " 1 Tf (a) Tj ET", orange);
  }

  private void pictures() {
    image("/DeviceRGB/BitsPerComponent 8", "cc6633", orange);
    image("/DeviceRGB/BitsPerComponent 8", "000000", engine("srgb", 0, 0, 0));
    image("/DeviceRGB/BitsPerComponent 8", "ffffff", new float[4]);
    image("/DeviceRGB/BitsPerComponent 16", "cccc66663333", orange);
    image("/DeviceRGB/BitsPerComponent 4/Decode[1 0 1 0 1 0]", "39c0", orange);
    image("/DeviceGray/BitsPerComponent 8", "33", new float[] {0, 0, 0, .8f});
    image("[/Indexed/DeviceRGB 1<000000cc6633>]/BitsPerComponent 2", "40", orange);
    image(profile(Profile.builtIn("gray")) + "/BitsPerComponent 8", "66", engine("gray", .4f));
    image(
        "[/Lab<</WhitePoint[.9642 1 .8249]/Range[-128 127 -128 127]>>]/BitsPerComponent 8",
        "996294",
        engine("lab", 60, -30, 20));
    expected.put("BI/W 1/H 1/BPC 8/CS/RGB/F/AHx ID cc6633> EI", orange);
    expected.put(".8 .4 .2 rg BI/W 1/H 1/IM true/F/AHx ID 00> EI", orange);
    // The middle of the pixel that is read lies at 0.525.
    String gradient =
        "<</ShadingType 2/ColorSpace/DeviceRGB/Coords[-9.475 0 10.525 0]"
            + "/Function<</FunctionType 2/Domain[0 1]/N 1/C0[1 .8 0]/C1[.6 0 .4]>>>>";
    expected.put(name("Shading", pdf.add(gradient)) + " sh", orange);
  }

  @Test
  void theOperandsAreTheInksOfTheEngine() throws IOException {
    List<float[]> filled = new ArrayList<>();
    try (PDDocument document = Loader.loadPDF(converted)) {
      List<Float> operands = new ArrayList<>();
      float[] inks = {};
      for (Object token : new PDFStreamParser(document.getPage(0)).parse()) {
        if (token instanceof COSNumber number) {
          operands.add(number.floatValue());
        } else if (token instanceof Operator operator) {
          switch (operator.getName()) {
            case "k" -> inks = Colors.of(operands);
            case "g" -> inks = new float[] {0, 0, 0, 1 - operands.getFirst()};
            case "Q" -> inks = new float[0];
            case "f" -> filled.add(inks);
            default -> {}
          }
          operands.clear();
        }
      }
    }
    check(flat, filled::get);
  }

  @Test
  void thePlatesAreTheInksOfTheEngine(@TempDir Path folder) throws Exception {
    assumeTrue(Outside.has("gs"), "Ghostscript is absent");
    Files.write(folder.resolve("swatches.pdf"), converted);
    byte[] plates = Outside.run(folder, "gs -q -sDEVICE=pamcmyk32 -r72 -o - swatches.pdf");
    int width = SIDE * ACROSS;
    check(
        expected.size(),
        index -> {
          int fromEnd =
              (index / ACROSS * SIDE + SIDE / 2 + 1) * width - index % ACROSS * SIDE - SIDE / 2;
          float[] inks = new float[4];
          for (int ink = 0; ink < 4; ink++) {
            inks[ink] = (plates[plates.length - 4 * fromEnd + ink] & 0xff) / 255f;
          }
          return inks;
        });
  }

  private void check(int count, IntFunction<float[]> found) {
    List<String> swatches = List.copyOf(expected.keySet());
    for (int i = 0; i < count; i++) {
      assertThat(found.apply(i))
          .as(swatches.get(i))
          .containsExactly(expected.get(swatches.get(i)), within(0.01f));
    }
  }

  private void fill(String space, String values, float[] inks) {
    expected.put(name("ColorSpace", space) + " cs " + values + " scn" + FILL, inks);
  }

  private void image(String space, String hex, float[] inks) {
    String entries = "/Subtype/Image/Width 1/Height 1/ColorSpace" + space;
    expected.put(name("XObject", pdf.stream(entries, HexFormat.of().parseHex(hex))) + " Do", inks);
  }

  private String form(String own, String content) {
    String entries = "/Subtype/Form/BBox[0 0 1 1]/Resources<<" + own + ">>";
    return name("XObject", pdf.stream(entries, content)) + " Do";
  }

  private String profile(Profile profile) {
    return "[/ICCBased %s]"
        .formatted(pdf.stream("/N " + profile.inputSpace().channels(), profile.bytes()));
  }

  private String name(String kind, String object) {
    StringBuilder entries = resources.computeIfAbsent(kind, _ -> new StringBuilder());
    String name = "/R" + entries.length();
    entries.append(name).append(' ').append(object);
    return name;
  }
}
