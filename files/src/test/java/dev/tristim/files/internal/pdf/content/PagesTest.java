package dev.tristim.files.internal.pdf.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.files.convert.PdfOptions;
import dev.tristim.files.convert.PdfPage;
import dev.tristim.files.internal.pdf.content.Paints.Paint;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.job.LinkOptions;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PagesTest {
  private static final String BOX = " 0 0 9 9 re f ";
  private static final String FORM = "/Subtype/Form/BBox[0 0 9 9]";
  private static final String TILE =
      "/PatternType 1/TilingType 1/BBox[0 0 9 9]/XStep 9/YStep 9/Resources<<>>/PaintType ";
  private static final String LAB = "[/Lab<</WhitePoint[.9642 1 .8249]>>]";
  private static final String OVERPRINT = "/ExtGState<</O<</OP true/op true/OPM 1>>>>";
  private static final String ROSE =
      "[/Separation/Rose/DeviceCMYK<</FunctionType 2/Domain[0 1]/N 1/C0[0 0 0 0]/C1[0 1 0 0]>>]";
  private static final float[] BLACK = {0, 0, 0, 1};

  private final MadePdf pdf = new MadePdf();

  private static float[] engine(String source, Intent intent, boolean compensated, float... color) {
    float[] inks = new float[4];
    Link link =
        Link.of(Profile.builtIn(source), Profile.builtIn("fogra39"))
            .withIntent(intent)
            .withBlackPointCompensation(compensated);
    Transform.compile(link).apply(MemorySegment.ofArray(color), MemorySegment.ofArray(inks));
    return inks;
  }

  private static float[] inks(float... rgb) {
    return engine("srgb", Intent.PERCEPTUAL, false, rgb);
  }

  private static void assertInks(List<Paint> paints, float[]... expected) {
    assertThat(paints)
        .hasSize(expected.length)
        .allMatch(paint -> paint.space().equals("DeviceCMYK"));
    for (int i = 0; i < expected.length; i++) {
      assertThat(paints.get(i).values())
          .as("object %d", i)
          .containsExactly(expected[i], within(0.005f));
    }
  }

  private List<Paint> paints() throws IOException {
    return Paints.of(pdf.convert("fogra39"));
  }

  private MadePdf.Converted convert(PdfOptions options) {
    return MadePdf.convert(
        pdf.bytes(), MadePdf.options("fogra39", Map.of(), LinkOptions.DEFAULT, options));
  }

  private static String content(MadePdf.Converted converted) throws IOException {
    try (PDDocument document = Loader.loadPDF(converted.bytes());
        InputStream in = document.getPage(0).getContents()) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }

  /** A font whose glyph "a" is a box in the text's colour, and whose "b" is a red one. */
  private String type3() {
    return "/Font<</F %s>>"
        .formatted(
            pdf.add(
                "<</Type/Font/Subtype/Type3/FontBBox[0 0 9 9]/FontMatrix[.1 0 0 .1 0 0]/FirstChar 97/LastChar 98/Widths[9 9]/Encoding<</Differences[97/a/b]>>/CharProcs<</a %s/b %s>>>>"
                    .formatted(
                        pdf.stream("", "9 0 0 0 9 9 d1" + BOX),
                        pdf.stream("", "9 0 d0" + BOX + "1 0 0 rg" + BOX))));
  }

  @Test
  void onlyTheColoursOfTheContentChange() throws IOException {
    String before =
        "%% 1 0 0 rg\r\n/P<</A(1 0 0 rg)/B<7267>>>BDC q %s\n1.500 0 m .25 -.5 l S[(\\) 1 0 0 rg (x)) -3]TJ %s Q EMC 0.30 g 0 .5 0 0 k";
    pdf.page("", before.formatted("0 0 0 RG", "1 1 1 rg"));

    assertThat(content(pdf.convert("fogra39")))
        .isEqualTo(before.formatted("0 0 0 1 K", "0 0 0 0 k"));
  }

  @Test
  void operatorsAreFoundWithNoSpaceAroundThemAndAcrossStreams() throws IOException {
    String parts =
        pdf.stream("", "q 0 0 9 9 re W n Q1 0 0rg" + BOX + "0 1")
            + " "
            + pdf.stream("", "0 rg 0 0 9 9 re f");
    pdf.page("", "", "/Contents[" + parts + "]");

    assertInks(paints(), inks(1, 0, 0), inks(0, 1, 0));
  }

  @Test
  void aSpaceAloneSelectsItsInitialColourAndQRestoresOne() throws IOException {
    pdf.page("", "0 0 1 rg q /DeviceRGB cs" + BOX + "1 0 0 sc" + BOX + "Q" + BOX);

    assertInks(paints(), BLACK, inks(1, 0, 0), inks(0, 0, 1));
  }

  @Test
  void anIntentOrABlackPointAppliesToAColourThatWasSetBeforeIt() throws IOException {
    pdf.page(
        "/ExtGState<</B<</UseBlackPtComp/ON>>>>",
        ".1 .1 .4 rg q/RelativeColorimetric ri" + BOX + "/B gs" + BOX + "Q" + BOX);

    MadePdf.Converted converted = pdf.convert("fogra39");

    float[] navy = {.1f, .1f, .4f};
    assertInks(
        Paints.of(converted),
        engine("srgb", Intent.RELATIVE_COLORIMETRIC, false, navy),
        engine("srgb", Intent.RELATIVE_COLORIMETRIC, true, navy),
        inks(navy));
    assertThat(content(converted))
        .as("no colour is set within a path")
        .doesNotContainPattern("re [^f]");
  }

  @Test
  void aFormInheritsAnotherSpaceAtEachUse() throws IOException {
    String inner = pdf.stream(FORM, ".8 .2 .1 sc" + BOX);
    String outer = pdf.stream(FORM + "/Resources<</XObject<</I " + inner + ">>>>", BOX + "/I Do");
    pdf.page(
        "/XObject<</X " + outer + ">>/ColorSpace<</L" + LAB + ">>",
        "0 1 0 rg/X Do/L cs 60 40 0 sc/X Do 0 0 1 rg/X Do");

    List<Paint> paints = paints();

    assertInks(
        List.of(paints.get(0), paints.get(1), paints.get(2), paints.get(4), paints.get(5)),
        inks(0, 1, 0),
        inks(.8f, .2f, .1f),
        engine("lab", Intent.PERCEPTUAL, false, 60, 40, 0),
        inks(0, 0, 1),
        inks(.8f, .2f, .1f));
    assertThat(paints.get(3).values()[3]).as("L* 0.8 is black").isGreaterThan(0.95f);
  }

  @Test
  void aSharedFormStaysOneObjectThatItsTagStillReaches() throws IOException {
    String form = pdf.stream(FORM + "/Resources<<>>/StructParent 0", "1 0 0 rg" + BOX);
    String unused = pdf.stream(FORM, "0 1 0 rg" + BOX);
    String resources = "/XObject<</G " + form + "/U " + unused + ">>";
    pdf.page(resources, "0 0 1 rg/G Do")
        .page(resources, "0 1 1 rg/G Do")
        .catalog("/StructTreeRoot<</K<</Type/OBJR/Obj " + form + ">>>>");

    MadePdf.Converted converted = pdf.convert("fogra39");

    assertInks(Paints.of(converted), inks(1, 0, 0), inks(1, 0, 0));
    try (PDDocument document = Loader.loadPDF(converted.bytes())) {
      COSStream tagged =
          document
              .getDocumentCatalog()
              .getCOSObject()
              .getCOSDictionary(COSName.STRUCT_TREE_ROOT)
              .getCOSDictionary(COSName.K)
              .getCOSStream(COSName.OBJ);
      for (PDPage page : document.getPages()) {
        assertThat(page.getResources().getXObjectNames()).containsExactly(COSName.G);
        assertThat(page.getResources().getXObject(COSName.G).getCOSObject()).isSameAs(tagged);
      }
    }
  }

  @Test
  void aFormThatIsFirstLeftAloneAndThenChangedIsBoth() throws IOException {
    String form = pdf.stream(FORM, "0 0 1 0 sc" + BOX);
    String rgb = pdf.stream(FORM, ".2 sc" + BOX);
    pdf.page(
        "/XObject<</X "
            + form
            + "/Y "
            + rgb
            + ">>/ColorSpace<</C[/CalGray<</WhitePoint[.9642 1 .8249]>>]>>",
        "/C cs/Y Do 0 g/Y Do 0 0 0 1 k/X Do");

    List<Paint> paints = paints();

    assertThat(paints)
        .extracting(Paint::space)
        .containsExactly("DeviceCMYK", "DeviceGray", "DeviceCMYK");
    assertThat(paints.get(1).values()).containsExactly(.2f);
  }

  @Test
  void patternsGlyphsAndAppearancesAreConverted() throws IOException {
    String patterns =
        "/Pattern<</C %s/U %s>>/ColorSpace<</P[/Pattern/DeviceRGB]>>"
            .formatted(pdf.stream(TILE + 1, "0 1 0 rg" + BOX), pdf.stream(TILE + 2, BOX));
    String widget =
        pdf.add(
            "<</Subtype/Widget/Rect[0 0 9 9]/AS/On/DA(0 0 0 rg/F 9 Tf)/MK<</BG[1 1 1]>>/AP<</N<</On %s>>>>>>"
                .formatted(pdf.stream(FORM, "1 0 1 rg" + BOX)));
    pdf.page(
            patterns + type3(),
            "/Pattern cs/C scn"
                + BOX
                + "/P cs 0 0 1/U scn"
                + BOX
                + "1 1 0 rg BT/F 9 Tf(a)Tj 0 1 1 rg(b)Tj ET",
            "/Annots[" + widget + "]")
        .catalog("/AcroForm<</DA(0 0 0 rg)/Fields[" + widget + "]>>");

    MadePdf.Converted converted = pdf.convert("fogra39");

    assertInks(
        Paints.of(converted),
        inks(0, 1, 0),
        inks(0, 0, 1),
        inks(1, 1, 0),
        inks(0, 1, 1),
        inks(1, 0, 0),
        inks(1, 0, 1));
    try (PDDocument document = Loader.loadPDF(converted.bytes())) {
      COSDictionary field = document.getPage(0).getAnnotations().getFirst().getCOSObject();
      assertThat(field.getString(COSName.DA)).isEqualTo("0 0 0 1 k /F 9 Tf");
      assertThat(field.getCOSDictionary(COSName.MK).getCOSArray(COSName.BG).toFloatArray())
          .containsExactly(0, 0, 0, 0);
      assertThat(
              document
                  .getDocumentCatalog()
                  .getCOSObject()
                  .getCOSDictionary(COSName.ACRO_FORM)
                  .getString(COSName.DA))
          .isEqualTo("0 0 0 1 k");
    }
  }

  @Test
  void anInlineImageEndsWhereItsDataDoes() throws IOException {
    pdf.page(
        "",
        "BI/W 2/H 1/BPC 8/CS/RGB ID  EI 0 \nEI 1 0 0 rg"
            + BOX
            + "BI/W 1/H 1/BPC 8/CS/RGB/F/AHx ID 00ff00>EI");

    List<Paint> paints = paints();

    float[] first = Arrays.copyOf(inks(' ' / 255f, 'E' / 255f, 'I' / 255f), 8);
    System.arraycopy(inks(' ' / 255f, '0' / 255f, ' ' / 255f), 0, first, 4, 4);
    assertInks(paints, first, inks(1, 0, 0), inks(0, 1, 0));
  }

  @Test
  void aSoftMaskKeepsItsLuminosityAndAGroupBlendsInInks() throws IOException {
    String mask = pdf.stream(FORM + "/Group<</S/Transparency/CS/DeviceRGB>>", "1 0 0 rg" + BOX);
    pdf.page(
        "/ExtGState<</M<</SMask<</S/Luminosity/BC[0 1 0]/G " + mask + ">>>>>>",
        "/M gs 1 0 0 rg" + BOX,
        "/Group<</S/Transparency/CS/DeviceRGB>>");

    MadePdf.Converted converted = pdf.convert("fogra39");

    assertInks(Paints.of(converted), inks(1, 0, 0));
    assertThat(converted.codes()).contains("PDF_TRANSPARENCY");
    try (PDDocument document = Loader.loadPDF(converted.bytes())) {
      PDPage page = document.getPage(0);
      COSDictionary after =
          page.getResources().getExtGState(COSName.getPDFName("M")).getSoftMask().getCOSObject();
      // ISO 32000-2 11.5.3 weighs red by 0.30, and green by 0.59.
      assertThat(after.getCOSStream(COSName.G).toTextString()).startsWith("0.3 g");
      assertThat(after.getCOSArray(COSName.BC).toFloatArray())
          .containsExactly(new float[] {0.59f}, within(1e-4f));
      assertThat(
              after.getCOSStream(COSName.G).getCOSDictionary(COSName.GROUP).getCOSName(COSName.CS))
          .isEqualTo(COSName.DEVICEGRAY);
      assertThat(page.getCOSObject().getCOSDictionary(COSName.GROUP).getCOSName(COSName.CS))
          .isEqualTo(COSName.DEVICECMYK);
    }
  }

  /**
   * Mode 1 applies only to DeviceCMYK (8.6.7), so RGB white knocks out, where CMYK white would
   * vanish.
   */
  @Test
  void nothingStartsOrStopsOverprinting() throws IOException {
    String form = pdf.stream(FORM + "/Resources<<>>", BOX + "0 1 0 0 k" + BOX);
    pdf.page(
        OVERPRINT + "/XObject<</X " + form + ">>",
        "q/O gs 1 1 1 rg" + BOX + "1 0 0 0 k" + BOX + "1 0 0 rg/X Do" + BOX + "Q 0 0 0 rg" + BOX);

    List<Paint> paints = paints();

    assertThat(paints)
        .extracting(Paint::byZeros)
        .containsExactly(false, true, false, true, false, false);
    assertThat(paints)
        .extracting(Paint::overprints)
        .containsExactly(true, true, true, true, true, false);
  }

  @Test
  void smallBlackTextOverprintsOnRequestAndNothingElseDoes() throws IOException {
    String font =
        "/Font<</F %s>>"
            .formatted(
                pdf.add(
                    "<</Type/Font/Subtype/Type3/FontBBox[0 0 9 9]/FontMatrix[.1 0 0 .1 0 0]/FirstChar 97/LastChar 97/Widths[9]/Encoding<</Differences[97/a]>>/CharProcs<</a %s>>>>"
                        .formatted(pdf.stream("", "9 0 0 0 9 9 d1" + BOX))));
    String form = pdf.stream(FORM, "BT/F 8 Tf(a)Tj ET");
    pdf.page(
        font + "/XObject<</X " + form + ">>",
        "BT/F 12 Tf(a)Tj ET"
            + BOX
            + "0 0 0 rg BT/F 1 Tf 9 0 0 9 0 0 Tm(a)Tj 20 0 0 20 0 0 Tm(a)Tj/F .1 Tf 1 1 1 rg(a)Tj ET 0 g/X Do 2 0 0 2 0 0 cm/X Do");

    List<Paint> paints =
        Paints.of(convert(new PdfOptions(false, false, List.of(), 12.0, false, 1)));

    assertThat(paints)
        .extracting(Paint::overprints)
        .containsExactly(true, false, true, false, false, true, false);
    assertInks(paints.stream().filter(Paint::byZeros).toList(), BLACK, BLACK, BLACK);
    assertThat(paints()).noneMatch(Paint::overprints);
  }

  @Test
  void aConvertedSpotGoesOnOverprintingWithAWarning() throws IOException {
    pdf.page("/ExtGState<</O<</OP true>>>>/ColorSpace<</S" + ROSE + ">>", "/O gs/S cs" + BOX);

    MadePdf.Converted converted = convert(new PdfOptions(false, true, List.of(), null, false, 1));

    assertThat(Paints.of(converted)).singleElement().matches(Paint::byZeros);
    assertThat(converted.codes()).contains("PDF_OVERPRINT_CHANGED");
  }

  @Test
  void eachPageReportsWhatItPaintsAtTheSizeThatItHasThere() {
    String image =
        pdf.stream(
            "/Subtype/Image/Width 4/Height 2/BitsPerComponent 8/ColorSpace/DeviceGray", "abcdefgh");
    String form =
        pdf.stream(
            FORM + "/Matrix[0 2 -2 0 0 0]/Resources<</XObject<</I " + image + ">>>>",
            "/I Do .5 .5 .5 1 k" + BOX);
    pdf.page(
            "/XObject<</X " + form + ">>/ExtGState<</A<</ca .5>>>>",
            "/X Do q/A gs 1 0 0 rg Q 3 0 0 3 0 0 cm/X Do")
        .page("/ExtGState<</A<</ca .5>>>>", "/A gs" + BOX);

    List<PdfPage> pages = pdf.convert("fogra39").outcome().pdfPages();

    // Two rows in six points.
    assertThat(pages.getFirst().lowestResolution()).isCloseTo(24, within(1e-6));
    assertThat(pages.getFirst().spaces()).containsExactly("DeviceCMYK", "DeviceGray");
    assertThat(pages).extracting(PdfPage::highestInk).containsExactly(250.0, 100.0);
    assertThat(pages).extracting(PdfPage::transparency).containsExactly(false, true);
  }

  @Test
  void aColourWithTheWrongCountIsWarnedOfAndLeavesNoRgb() throws IOException {
    pdf.page("", "1 0 0 rg 0 1 rg" + BOX);

    MadePdf.Converted converted = pdf.convert("fogra39");

    assertThat(content(converted)).doesNotContain("rg");
    assertThat(converted.codes()).contains("PDF_COLOR_MALFORMED");
  }

  @Test
  void aFormsInitialColourDoesNotRelyOnItsFirstUser() throws IOException {
    String form = pdf.stream(FORM + "/Resources<<>>", "/DeviceRGB cs" + BOX);
    pdf.page("/XObject<</X " + form + ">>", "0 0 0 1 k/X Do 1 0 0 0 k/X Do");

    assertInks(paints(), BLACK, BLACK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 0 0 rg", "/DeviceRGB cs 1 0 0 sc"})
  void aFormsSpaceDoesNotRelyOnItsFirstUser(String red) throws IOException {
    String form = pdf.stream(FORM + "/Resources<<>>", red + BOX);
    pdf.page("/XObject<</X " + form + ">>", "q 0 0 1 rg/X Do Q/X Do");

    List<Paint> paints = Paints.of(pdf.convert("display-p3"));

    assertThat(paints).extracting(Paint::space).containsExactly("ICCBased", "ICCBased");
  }

  @Test
  void aNameThatAFormsFirstUserLacksIsFoundInTheNext() throws IOException {
    String inner = pdf.stream(FORM, "1 0 0 rg" + BOX);
    String form = pdf.stream(FORM + "/Resources<<>>", "/I Do");
    pdf.page("/XObject<</X " + form + ">>", "/X Do")
        .page("/XObject<</X " + form + "/I " + inner + ">>", "/X Do");

    assertThat(pdf.convert("fogra39").outcome().pdfPages().getLast().spaces())
        .containsExactly("DeviceRGB");
  }

  @Test
  void aBookInBitmapFontsIsNoRepetitionToRefuse() {
    String glyph = pdf.stream("", "9 0 0 0 9 9 d1 BI/IM true/W 1/H 1 ID x EI");
    String glyphs =
        IntStream.range(0, 250).mapToObj(i -> "/g" + i + " " + glyph).collect(Collectors.joining());
    String font = pdf.add("<</Subtype/Type3/CharProcs<<" + glyphs + ">>>>");
    for (int page = 0; page < 810; page++) {
      pdf.page("/Font<</F " + font + ">>", "BT/F 9 Tf(a)Tj ET");
    }

    assertThat(pdf.convert("fogra39").outcome().pdfPages()).hasSize(810);
  }

  @Test
  void aGlyphWithoutResourcesFollowsEachPagesSpaces() throws IOException {
    String font = type3();
    String swapped =
        "[/CalRGB<</WhitePoint[.9642 1 .8249]/Matrix[.143 .061 .714 .385 .717 .097 .436 .222 .014]>>]";
    pdf.page(font, "BT/F 9 Tf(b)Tj ET")
        .page(font + "/ColorSpace<</DefaultRGB" + swapped + ">>", "BT/F 9 Tf(b)Tj ET");

    List<Paint> paints = paints();

    assertInks(List.of(paints.get(1)), inks(1, 0, 0));
    assertThat(paints.get(3).values()[0]).as("the cyan of blue").isGreaterThan(0.7f);
  }

  @Test
  void aDefaultSpaceDoesNotTakeOverTheNewInks() throws IOException {
    String same =
        pdf.stream("/FunctionType 4/Domain[0 1 0 1 0 1 0 1]/Range[0 100 0 1 0 1]", "{pop}");
    pdf.page(
        "/ColorSpace<</DefaultCMYK[/DeviceN[/A/B/C/D]" + LAB + same + "]>>",
        "1 0 0 rg" + BOX + "1 0 0 0 k" + BOX);

    assertThat(paints()).extracting(Paint::space).containsExactly("DeviceCMYK", "DeviceN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/W 8/H 1 ID x EI/P MP",
        "/W 8/H 1 ID x\nEI %\u00e9\n",
        "/W 8/H 1/F/AHx ID 00>EI%\u00e9\n"
      })
  void anInlineImageDoesNotSwallowWhatFollowsIt(String image) throws IOException {
    pdf.page("", "BI/IM true" + image + " 1 0 0 rg" + BOX + "BI/IM true/W 8/H 1 ID x EI");

    assertThat(content(pdf.convert("fogra39"))).doesNotContain("rg");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/I Do",
        "/H sh",
        "/Pattern cs/P scn" + BOX,
        "/X cs 0 sc" + BOX,
        "/U cs 1/T scn" + BOX
      })
  void anyOverprintedSpotThatIsConvertedIsWarnedOf(String content) {
    String image =
        pdf.stream("/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace" + ROSE, "a");
    String shading =
        pdf.add(
            "<</ShadingType 2/Coords[0 0 9 9]/Function<</FunctionType 2/Domain[0 1]/N 1>>/ColorSpace"
                + ROSE
                + ">>");
    pdf.page(
        OVERPRINT
            + "/XObject<</I %s>>/Shading<</H %s>>/Pattern<</P<</PatternType 2/Shading %s>>/T %s>>/ColorSpace<</X[/Indexed%s 0<ff>]/U[/Pattern%s]>>"
                .formatted(image, shading, shading, pdf.stream(TILE + 2, BOX), ROSE, ROSE),
        "/O gs" + content);

    assertThat(convert(new PdfOptions(false, true, List.of(), null, false, 1)).codes())
        .contains("PDF_OVERPRINT_CHANGED");
    assertThat(pdf.convert("fogra39").codes()).doesNotContain("PDF_OVERPRINT_CHANGED");
  }

  @Test
  void anRgbGlyphDoesNotStartOverprintingByItsZeros() throws IOException {
    pdf.page(OVERPRINT + type3(), "BT/F 9 Tf/O gs(b)Tj ET");

    assertThat(paints().getLast()).matches(paint -> paint.overprints() && !paint.byZeros());
  }

  @Test
  void anRgbPatternDoesNotStartOverprintingByItsZeros() throws IOException {
    pdf.page(
        OVERPRINT
            + "/Pattern<</U "
            + pdf.stream(TILE + 2, BOX)
            + ">>/ColorSpace<</P[/Pattern/DeviceRGB]>>",
        "/O gs/P cs 1 1 1/U scn" + BOX);

    // PDFBox paints a tile with no overprinting, so the state is read from the page.
    MadePdf.Converted converted = pdf.convert("fogra39");
    assertThat(content(converted)).containsPattern("scn /Tristim2 gs 0 0 9 9 re");
    try (PDDocument document = Loader.loadPDF(converted.bytes())) {
      assertThat(
              document
                  .getPage(0)
                  .getResources()
                  .getExtGState(COSName.getPDFName("Tristim2"))
                  .getOverprintMode())
          .isZero();
    }
  }

  @Test
  void anAnnotationsColourIsNotGivenTheNumbersOfAProfileThatItCannotName() throws IOException {
    pdf.page("", "", "/Annots[<</Subtype/Square/Rect[0 0 9 9]/C[1 0 0]>>]");

    try (PDDocument document = Loader.loadPDF(pdf.convert("display-p3").bytes())) {
      assertThat(document.getPage(0).getAnnotations().getFirst().getColor().getComponents())
          .containsExactly(1, 0, 0);
    }
  }

  /** A component that is out of range is taken as the nearest that is not (8.6.4.4). */
  @Test
  void inksOutOfRangeAreReportedAsTheyPrint() {
    pdf.page("", "0 -1 0 100 k" + BOX).page("", "-1 g" + BOX);

    assertThat(pdf.convert("fogra39").outcome().pdfPages())
        .extracting(PdfPage::highestInk)
        .containsExactly(100.0, 100.0);
  }

  @Test
  void theIconsFromWhichViewersMakeAppearancesAreConverted() throws IOException {
    String icon = pdf.stream(FORM + "/Resources<<>>", "0 0 0 rg" + BOX);
    pdf.page("", "", "/Annots[<</Subtype/Widget/Rect[0 0 9 9]/MK<</I " + icon + ">>>>]");

    try (PDDocument document = Loader.loadPDF(pdf.convert("fogra39").bytes())) {
      COSDictionary button = document.getPage(0).getAnnotations().getFirst().getCOSObject();
      assertThat(button.getCOSDictionary(COSName.MK).getCOSStream(COSName.I).toTextString())
          .startsWith("0 0 0 1 k");
    }
  }

  @Test
  void aPageWithNoTypeIsConverted() throws IOException {
    pdf.page("", "1 0 0 rg" + BOX, "/Type null").page("", "0 0 1 rg" + BOX);

    assertInks(paints(), inks(1, 0, 0), inks(0, 0, 1));
  }

  @Test
  void aFormThatPaintsItselfIsRefusedByPageAndObject() {
    String self = pdf.next();
    pdf.stream(FORM + "/Resources<</XObject<</X " + self + ">>>>", "/X Do");
    pdf.page("", BOX).page("/XObject<</X " + self + ">>", "/X Do");

    assertThatThrownBy(this::paints)
        .hasMessageContainingAll("page 2", "form (object 1)", "paints itself");
  }

  @ParameterizedTest
  @CsvSource({"30, ", "60, deep in one another"})
  void formsThatDoubleAtEachLevelAreConvertedOnceUpToADepth(int depth, String refusal) {
    String form = pdf.stream(FORM, "1 0 0 rg" + BOX);
    for (int level = 0; level < depth; level++) {
      form = pdf.stream(FORM + "/Resources<</XObject<</X " + form + ">>>>", "/X Do/X Do");
    }
    pdf.page("/XObject<</X " + form + ">>", "/X Do");

    if (refusal == null) {
      assertThat(pdf.convert("fogra39").outcome().pdfPages().getFirst().spaces())
          .containsExactly("DeviceRGB");
    } else {
      assertThatThrownBy(this::paints).hasMessageContainingAll("page 1", refusal);
    }
  }
}
