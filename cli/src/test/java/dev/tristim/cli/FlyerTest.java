package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlyerTest {
  private static final Path COMMITTED = Path.of("../examples/flyer.pdf");

  @TempDir private Path folder;

  @Test
  void theCommittedFlyerIsWhatExampleWrites() throws IOException {
    Path fresh = folder.resolve("flyer.pdf");

    Run.of("example", fresh).succeeded();

    assertThat(inflated(COMMITTED))
        .as("run ./tristim example examples/flyer.pdf")
        .isEqualTo(inflated(fresh));
  }

  @Test
  void itConvertsWithNoWarningAndKeepsItsCutLine() {
    Run run = Run.of("convert", COMMITTED, folder.resolve("out.pdf"), "--to", "fogra39");

    assertThat(run.succeeded()).doesNotContain("warning");
    assertThat(run.out()).contains("CutContour");
  }

  /** Machines deflate the same bytes differently. */
  private static byte[] inflated(Path pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      COSDocument objects = document.getDocument();
      for (COSObjectKey key : List.copyOf(objects.getXrefTable().keySet())) {
        if (objects.getObjectFromPool(key).getObject() instanceof COSStream stream
            && COSName.FLATE_DECODE.equals(stream.getFilters())) {
          byte[] bytes = new PDStream(stream).toByteArray();
          stream.removeItem(COSName.FILTER);
          try (OutputStream out = stream.createRawOutputStream()) {
            out.write(bytes);
          }
        }
      }
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      document.setDocumentId(0L);
      document.save(file, CompressParameters.NO_COMPRESSION);
      return file.toByteArray();
    }
  }
}
