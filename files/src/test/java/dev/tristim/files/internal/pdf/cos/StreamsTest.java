package dev.tristim.files.internal.pdf.cos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.Notice;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.job.OverBudgetException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamsTest {
  private final List<Notice> notices = new ArrayList<>();

  private byte[] read(String entries, byte[] data) {
    MadePdf pdf = new MadePdf().page("", "");
    String stream = pdf.stream(entries, data);
    try (PdfFile file = MadePdf.open(pdf.bytes(), MadePdf.context(notices::add))) {
      return file.streams().read((COSStream) MadePdf.object(file, stream), new Memory(8 << 20));
    }
  }

  /** By PDFBox's encoders, which share nothing with our decoders. */
  static byte[] encode(String filter, byte[] plain) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    FilterFactory.INSTANCE
        .getFilter(filter)
        .encode(new ByteArrayInputStream(plain), out, new COSDictionary(), 0);
    return out.toByteArray();
  }

  private static byte[] runs(int length) {
    Random random = new Random(length);
    byte[] bytes = new byte[length];
    for (int i = 1; i < length; i++) {
      bytes[i] =
          random.nextInt(4) > 0 ? bytes[i - 1] : (byte) (random.nextInt(3) * random.nextInt());
    }
    return bytes;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"FlateDecode", "LZWDecode", "ASCII85Decode", "ASCIIHexDecode", "RunLengthDecode"})
  void eachFilterIsUndone(String filter) throws IOException {
    for (int length : List.of(1, 2, 3, 4, 5, 16_384, 70_001)) {
      assertThat(read("/Filter/" + filter, encode(filter, runs(length)))).isEqualTo(runs(length));
    }
    assertThat(notices).isEmpty();
  }

  @Test
  void filtersAreUndoneInTurn() throws IOException {
    byte[] plain = runs(1_200_000);
    byte[] stored = encode("ASCII85Decode", encode("FlateDecode", plain));
    assertThat(Arrays.mismatch(read("/Filter[/A85/Fl]", stored), plain)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({
    "/Predictor 2/Columns 2/Colors 2, 0102ff03, 01020005",
    "/Predictor 2/Columns 2/BitsPerComponent 16, 01ff0001, 01ff0200",
    "/Predictor 2/Columns 4/BitsPerComponent 4, 11f3, 1214",
    "/Predictor 2/Columns 8/BitsPerComponent 1, 88, f0",
    "/Predictor 15/Columns 2, 010a01 020101 030202 040000, 0a0b 0b0c 070b 070b"
  })
  void predictorsAreUndone(String parameters, String stored, String plain) throws IOException {
    HexFormat hex = HexFormat.of();
    byte[] data = encode("FlateDecode", hex.parseHex(stored.replace(" ", "")));
    assertThat(read("/Filter/FlateDecode/DecodeParms<<" + parameters + ">>", data))
        .isEqualTo(hex.parseHex(plain.replace(" ", "")));
  }

  @Test
  void aMissingChecksumIsNoDamageButAMissingEndIs() throws IOException {
    byte[] plain = runs(50_000);
    byte[] whole = encode("FlateDecode", plain);
    assertThat(read("/Filter/FlateDecode", Arrays.copyOf(whole, whole.length - 4)))
        .isEqualTo(plain);
    assertThat(notices).isEmpty();

    byte[] start = read("/Filter/FlateDecode", Arrays.copyOf(whole, whole.length / 2));
    assertThat(start).hasSizeGreaterThan(20_000).isEqualTo(Arrays.copyOf(plain, start.length));
    assertThat(notices).extracting(Notice::code).containsExactly("PDF_REPAIRED");
  }

  @Test
  void aStreamPastTheBudgetIsRefused() throws IOException {
    byte[] stored = encode("FlateDecode", new byte[9 << 20]);
    assertThatThrownBy(() -> read("/Filter/FlateDecode", stored))
        .isInstanceOf(PdfException.class)
        .hasCauseInstanceOf(OverBudgetException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "/F(other.dat), another file",
    "/F<</F(other.dat)>>, another file",
    "/Filter/Brotli, unknown filter Brotli",
    "/Filter/DCTDecode, no image",
    "/Filter[/Fl/Fl/Fl/Fl/Fl/Fl/Fl/Fl/Fl], more than 8 filters",
    "/Filter/Fl/DecodeParms<</Predictor 12/Columns 0>>, impossible",
    "/Filter/Fl/DecodeParms<</Predictor 12/Columns 60000000>>, does not fit"
  })
  void whatCannotBeReadIsNamed(String entries, String cause) {
    assertThatThrownBy(() -> read(entries, new byte[1]))
        .isInstanceOf(PdfException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void streamsThatAreWrittenTogetherStayApart() throws IOException {
    try (PdfFile file = new MadePdf().page("", "").open()) {
      COSStream first = file.streams().createRaw(new COSDictionary());
      COSStream second = file.streams().createRaw(new COSDictionary());
      byte[] plain = runs(400_000);
      try (OutputStream one = first.createRawOutputStream();
          OutputStream two = second.createRawOutputStream()) {
        for (int at = 0; at < plain.length; at += 50_000) {
          one.write(plain, at, 50_000);
          two.write(at / 50_000);
        }
      }
      Memory memory = new Memory(1 << 20);
      assertThat(Arrays.mismatch(file.streams().read(file.streams().copy(first), memory), plain))
          .isEqualTo(-1);
      assertThat(file.streams().read(second, memory)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    }
  }
}
