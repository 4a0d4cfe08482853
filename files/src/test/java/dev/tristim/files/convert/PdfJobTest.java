package dev.tristim.files.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Profile;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.files.testing.MemoryChannel;
import dev.tristim.job.LinkOptions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the job does to a PDF as a whole. */
class PdfJobTest {
  private static final String PRESS = "fogra39";
  private static final String RED = "1 0 0 rg 0 0 9 9 re f";
  private static final String INKS = ".5 .4 .4 0 k 0 0 9 9 re f";
  private static final String XMP =
      """
      <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <rdf:Description xmlns:a="http://www.aiim.org/pdfa/ns/id/" xmlns:p="http://www.npes.org/pdfx/ns/id/"
       xmlns:dc="http://purl.org/dc/elements/1.1/" dc:format="application/pdf" %s</rdf:Description>
      </rdf:RDF></x:xmpmeta>""";

  private static PdfSurvey survey(byte[] pdf) {
    return PdfSurvey.of(
            new InputFile("made.pdf", new MemoryChannel(pdf)),
            MemoryChannel::new,
            MadePdf.context(_ -> {}))
        .orElseThrow();
  }

  private static String intent(MadePdf pdf, String press) {
    return "/OutputIntents[<</S/GTS_PDFX/OutputConditionIdentifier(Old)/DestOutputProfile %s>>]"
        .formatted(pdf.stream("/N 4", Profile.builtIn(press).bytes()));
  }

  private static String read(PdfFile file, COSDictionary holder, COSName key) {
    return new String(
        file.streams().read(holder.getCOSStream(key), new Memory(16 << 20)), ISO_8859_1);
  }

  private static String content(MadePdf.Converted result) {
    PdfFile file = result.open();
    return read(file, file.pages().getFirst(), COSName.CONTENTS);
  }

  private static COSDictionary catalog(PdfFile file) {
    return file.document().getDocumentCatalog().getCOSObject();
  }

  private static MadePdf withXmp(String xmp) {
    MadePdf pdf = new MadePdf().page("", INKS);
    return pdf.catalog("/Metadata " + pdf.stream("/Type/Metadata/Subtype/XML", xmp));
  }

  @Test
  void thePressBecomesTheOnlyOutputIntent() {
    MadePdf pdf = new MadePdf().version("2.0");
    MadePdf.Converted result = pdf.page("", INKS, intent(pdf, "swop2006")).convert(PRESS);

    PdfFile file = result.open();
    COSArray intents = catalog(file).getCOSArray(COSName.OUTPUT_INTENTS);
    assertThat(intents.size()).isOne();
    assertThat(
            read(file, (COSDictionary) intents.getObject(0), COSName.DEST_OUTPUT_PROFILE)
                .getBytes(ISO_8859_1))
        .isEqualTo(Profile.builtIn(PRESS).bytes());
    assertThat(file.pages().getFirst().containsKey(COSName.OUTPUT_INTENTS)).isFalse();
    assertThat(survey(result.bytes()).version()).isEqualTo("2.0");
    Map<ColorSpace, String> swop = Map.of(ColorSpace.CMYK, "swop2006");
    assertThat(content(result))
        .as("the page's own intent was followed")
        .isNotEqualTo(INKS)
        .isEqualTo(
            content(
                MadePdf.convert(
                    new MadePdf().page("", INKS).bytes(),
                    MadePdf.options(PRESS, swop, LinkOptions.DEFAULT, PdfOptions.DEFAULT))));
    assertThat(survey(pdf.convert("srgb").bytes()).outputIntent()).isNull();
  }

  @Test
  void anIntentThatCannotBeFollowedIsTold() {
    MadePdf mixed = new MadePdf().page("", INKS).page("", INKS);
    mixed.page("", INKS, intent(mixed, "swop2006"));
    assertThat(mixed.convert(PRESS).notices())
        .anyMatch(notice -> notice.text().contains("intent of page 3 differs"));

    String named = "/OutputIntents[<</S/GTS_PDFX/OutputConditionIdentifier(%s)>>]";
    assertThat(
            new MadePdf()
                .page("", INKS)
                .catalog(named.formatted("CGATS TR 001"))
                .convert(PRESS)
                .codes())
        .contains("SOURCE_DOUBTFUL");
    assertThat(
            new MadePdf().page("", INKS).catalog(named.formatted("FOGRA39")).convert(PRESS).codes())
        .doesNotContain("SOURCE_DOUBTFUL");
  }

  @ParameterizedTest
  @CsvSource({
    "PDF/X-4, fogra39, true",
    "PDF/X-4, srgb, false",
    "PDF/X-1a:2001, fogra39, true",
    "PDF/X-3:2002, gray, false",
    "PDF/X-4p, fogra39, false",
    "PDF/X-5n, fogra39, false"
  })
  void aClaimOfPdfXStaysOnlyWhereItHolds(String claim, String to, boolean stays) {
    MadePdf pdf = withXmp(XMP.formatted("><p:GTS_PDFXVersion>" + claim + "</p:GTS_PDFXVersion>"));
    pdf.trailer("/Info " + pdf.add("<</GTS_PDFXVersion(" + claim + ")>>"));

    MadePdf.Converted result = pdf.convert(to);

    assertThat(survey(pdf.bytes()).claims()).containsExactly(claim);
    assertThat(new String(result.bytes(), ISO_8859_1).contains("GTS_PDFXVersion")).isEqualTo(stays);
    assertThat(result.codes().contains("PDF_CLAIM_REMOVED")).isNotEqualTo(stays);
  }

  @Test
  void aClaimOfPdfAGoesAndTheRestOfTheXmpStays() {
    MadePdf pdf =
        withXmp(
            XMP.formatted(
                "a:part='2' p:GTS_PDFXVersion='PDF/X-4'><a:conformance>B</a:conformance>"));

    MadePdf.Converted result = pdf.convert(PRESS);

    assertThat(survey(pdf.bytes()).claims()).containsExactly("PDF/X-4", "PDF/A-2B");
    PdfFile file = result.open();
    assertThat(read(file, catalog(file), COSName.METADATA))
        .contains("application/pdf", "PDF/X-4")
        .doesNotContain("a:part", "a:conformance");
    assertThat(result.notices())
        .anyMatch(notice -> notice.text().contains("no longer claims to be PDF/A-2B,"));
  }

  @Test
  void aClaimInDamagedXmpGoesWithIt() {
    MadePdf.Converted result = withXmp(XMP.formatted("a:part='1'><unclosed>")).convert(PRESS);
    assertThat(catalog(result.open()).containsKey(COSName.METADATA)).isFalse();
    assertThat(result.codes()).contains("PDF_CLAIM_REMOVED");
  }

  @Test
  void transparencyIsReportedByPage() {
    MadePdf pdf = new MadePdf();
    for (int page = 1; page <= 5; page++) {
      pdf.page("/ExtGState<</G<</ca .5>>>>", (page == 2 ? "" : "/G gs ") + INKS);
    }
    MadePdf.Converted result = pdf.convert(PRESS);

    assertThat(result.notices())
        .anyMatch(
            notice -> notice.text().startsWith("made.pdf: the transparency on pages 1, 3-5 is"));
    assertThat(PdfPage.rows(result.outcome().pdfPages()))
        .containsEntry("Page 2", "DeviceCMYK; ink up to 130 %")
        .containsEntry("Pages 3-5", "DeviceCMYK; ink up to 130 %; transparency");
    assertThat(pdf.convert("srgb").codes()).doesNotContain("PDF_TRANSPARENCY");
  }

  @Test
  void aSignatureAndAPortfolioAreWarnedOf() {
    MadePdf pdf =
        new MadePdf()
            .page("", RED)
            .catalog(
                "/Collection<<>>/AcroForm<</Fields[<</FT/Sig/V<</ByteRange[0 1 2 3]/Contents<00>>>>>]>>");
    assertThat(pdf.convert(PRESS).codes()).contains("PDF_SIGNATURE_BROKEN", "PDF_ATTACHMENTS_KEPT");
  }

  @Test
  void aGivenIntentOverridesTheFilesEvenIfItIsTheDefault() {
    byte[] pdf =
        new MadePdf().page("", "/AbsoluteColorimetric ri .6 .5 .4 rg 0 0 9 9 re f").bytes();
    Function<Boolean, String> converted =
        given ->
            content(
                MadePdf.convert(
                    pdf,
                    MadePdf.options(
                        PRESS,
                        Map.of(),
                        LinkOptions.DEFAULT,
                        new PdfOptions(given, false, List.of(), null, false, 1))));
    String unstated = content(new MadePdf().page("", ".6 .5 .4 rg 0 0 9 9 re f").convert(PRESS));
    assertThat(converted.apply(true)).endsWith(unstated);
    assertThat(converted.apply(false)).doesNotEndWith(unstated);
  }
}
