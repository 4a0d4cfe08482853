package dev.tristim.files.internal.pdf.cos;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.files.testing.Outside;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.job.OverBudgetException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PdfFileTest {
  private static final String CONTENT = "0 0 9 9 re f";

  private final List<Notice> notices = new ArrayList<>();
  @TempDir Path folder;

  private static MadePdf onePage() {
    return new MadePdf().page("", CONTENT);
  }

  private PdfFile open(byte[] pdf) {
    return MadePdf.open(
        pdf,
        new JobContext(
            Profile::builtIn, new EngineConverter(), () -> 4 << 20, () -> {}, notices::add));
  }

  private static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  private static byte[] edited(MadePdf pdf, String pattern, String replacement) {
    return text(pdf.bytes()).replaceFirst(pattern, replacement).getBytes(ISO_8859_1);
  }

  private static String content(PdfFile file) {
    COSStream stream = file.pages().getFirst().getCOSStream(COSName.CONTENTS);
    return text(file.streams().read(stream, new Memory(1 << 20)));
  }

  private byte[] qpdf(byte[] pdf, String options) throws Exception {
    Files.write(folder.resolve("in.pdf"), pdf);
    return Outside.run(folder, "qpdf " + options + " in.pdf -");
  }

  private void assertRefused(byte[] pdf, String cause) {
    assertThatThrownBy(() -> open(pdf))
        .isInstanceOf(PdfException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"disable", "generate"})
  void savingKeepsEveryObjectTheVersionAndTheKindOfTable(String objectStreams) throws Exception {
    MadePdf pdf = onePage().version("1.5");
    String cycle =
        pdf.add("[%s (a\\)\\r\\377) /a#20#e9 -.25 123456789012 true null]".formatted(pdf.next()));
    String many =
        IntStream.range(0, 450)
            .mapToObj(i -> pdf.add("[" + i + "]"))
            .collect(Collectors.joining(" "));
    pdf.catalog("/A %s/B[%s]/C %s".formatted(cycle, many, pdf.add("(text)")));
    byte[] input = qpdf(pdf.bytes(), "--object-streams=" + objectStreams);

    byte[] saved = MadePdf.save(open(input));

    String plain = "--qdf --static-id --no-original-object-ids --object-streams=disable";
    assertThat(text(qpdf(saved, plain))).isEqualTo(text(qpdf(input, plain)));
    assertThat(text(saved)).startsWith("%PDF-1.5\n");
    assertThat(text(saved).contains("/ObjStm")).isEqualTo(objectStreams.equals("generate"));
    assertThat(MadePdf.save(open(input))).isEqualTo(saved);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"40", "128", "128 --use-aes=y", "256"})
  void onlyAPasswordToOpenItIsRefused(String cipher) throws Exception {
    String encrypt = "--allow-weak-crypto --encrypt %s owner " + cipher + " --";
    assertRefused(qpdf(onePage().bytes(), encrypt.formatted("user")), "needs a password");

    // Outside.run has no way to give an empty word, but qpdf reads one from a file of arguments.
    Files.writeString(folder.resolve("words"), encrypt.formatted("").replace(' ', '\n'));
    PdfFile file = open(qpdf(onePage().bytes(), "@words"));
    PdfFile saved = open(MadePdf.save(file));
    assertThat(file.wasEncrypted()).isTrue();
    assertThat(saved.wasEncrypted()).isFalse();
    assertThat(content(saved)).isEqualTo(CONTENT);
  }

  @Test
  void aCertificateIsNamedAsTheCause() {
    assertRefused(onePage().trailer("/Encrypt<</Filter/Adobe.PubSec/V 2>>").bytes(), "certificate");
  }

  @Test
  void slipsThatLoseNothingPassInSilence() {
    for (byte[] pdf :
        List.of(
            edited(onePage(), "^", "HTTP/1.1 200 OK\r\n\r\n"),
            edited(onePage(), "/Length 12", "/Length 10"),
            edited(onePage(), "startxref\n", "startxref\n1"),
            onePage().catalog("/Outlines 99 0 R").bytes())) {
      assertThat(content(open(pdf)).strip()).isEqualTo(CONTENT);
    }
    assertThat(notices).isEmpty();
  }

  @Test
  void damageThatMayLoseSomethingIsTold() {
    MadePdf broken = onePage();
    broken.catalog("/A " + broken.add("[1.2.3.4]"));
    for (byte[] pdf :
        List.of(
            edited(onePage(), "(?s)xref.*", ""),
            edited(onePage(), "/Count 1", "/Count 7"),
            onePage().catalog("/A what").bytes(),
            broken.bytes())) {
      notices.clear();
      assertThat(open(pdf).pages()).hasSize(1);
      assertThat(notices).extracting(Notice::code).containsExactly("PDF_REPAIRED");
    }
  }

  @Test
  void aPageInheritsFromTheNodeThatListsIt() {
    PdfFile file = open(edited(onePage(), "/Parent 3", "/Parent 2"));
    assertThat(file.pages().getFirst().getCOSDictionary(COSName.PARENT))
        .isSameAs(MadePdf.object(file, "3 0 R"));
  }

  @Test
  void aLongChainOfReferencesIsNotDeep() throws IOException {
    MadePdf pdf = onePage();
    String last = "null";
    for (int i = 0; i < 20_000; i++) {
      last = pdf.add("[" + last + "]");
    }
    PdfFile saved = MadePdf.open(MadePdf.save(pdf.catalog("/A " + last).open()));
    assertThat(saved.document().getDocument().getXrefTable()).hasSize(20_004);
  }

  @Test
  void cyclesAndDeepNestingAreRefused() {
    assertRefused(edited(onePage(), "Kids\\[2", "Kids[3"), "cycle");
    assertRefused(edited(onePage(), "Kids\\[2 0 R", "Kids[     "), "no pages");
    assertRefused(onePage().catalog("/A" + "[".repeat(100_000)).bytes(), "nested too deeply");

    MadePdf lengths = onePage();
    String last = "1";
    for (int i = 0; i < 5000; i++) {
      last = lengths.add("<</Length " + last + ">>\nstream\na\nendstream");
    }
    assertRefused(lengths.catalog("/A " + last).bytes(), "nested too deeply");
  }

  @Test
  void streamsThatOverlapAreRefused() {
    MadePdf pdf = onePage();
    // None has an end before the last has.
    String all =
        IntStream.range(0, 300)
            .mapToObj(_ -> pdf.add("<</Length 1>>\nstream\nab"))
            .collect(Collectors.joining(" "));
    pdf.stream("", "c".repeat(10_000));
    pdf.catalog("/A[" + all + "]");
    assertRefused(
        text(pdf.bytes()).replace("ab\nendobj", "ab\n      ").getBytes(ISO_8859_1), "overlap");
  }

  @Test
  void whateverOutgrowsTheBudgetIsRefused() throws IOException {
    String rows = text(StreamsTest.encode("FlateDecode", new byte[3 << 20]));
    String table =
        "%PDF-1.5\n1 0 obj<</Type/XRef/W[0 1 0]/Size 9999999/Filter/FlateDecode/Length "
            + rows.length()
            + ">>\nstream\n"
            + rows
            + "\nendstream endobj\nstartxref\n9\n%%EOF";
    List<String> files = new ArrayList<>(List.of(table));
    for (String body : List.of(" ".repeat(5 << 20), "[" + "[]".repeat(200_000) + "]")) {
      MadePdf pdf = onePage().catalog("/A 77 0 R");
      pdf.stream(
          "/Type/ObjStm/N 1/First 5/Filter/FlateDecode",
          StreamsTest.encode("FlateDecode", ("77 0 " + body).getBytes(ISO_8859_1)));
      files.add(text(edited(pdf, "(?s)xref.*", "")));
    }
    files.add(text(onePage().catalog("/A[" + "<<>>".repeat(100_000) + "]").bytes()));
    files.add("%PDF-1.4\ntrailer<</A(" + "a".repeat(2 << 20));
    files.add("%PDF-1.4" + "a".repeat(2 << 20));
    files.add(
        IntStream.range(1, 100_000)
            .mapToObj(i -> i + " 0 obj\n")
            .collect(Collectors.joining("", "%PDF-1.4\n", "")));
    for (String file : files) {
      assertThatThrownBy(() -> open(file.getBytes(ISO_8859_1)))
          .as("file %d", files.indexOf(file))
          .isInstanceOf(PdfException.class)
          .hasCauseInstanceOf(OverBudgetException.class);
    }
  }
}
