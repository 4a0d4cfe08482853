package dev.tristim.loadtest.internal.bench;

import java.awt.Color;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;

/** Documents of A4 pages, all in RGB. */
final class PdfInputs {
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final Color HEADING = new Color(0x1F4E9E);
  private static final int LINES = 48;
  private static final int LINE_LETTERS = 85;

  /** Draws what lies under a page's heading. */
  private interface Body {
    void draw(PDDocument document, PDPageContentStream out, int page) throws IOException;
  }

  private PdfInputs() {}

  /** Each page has a JPEG of its own, at 300 pixels an inch. */
  static Path photoBook(FileInputs files, int pages) throws IOException {
    return document(
        files,
        pages,
        (document, out, page) -> {
          byte[] jpeg = Files.readAllBytes(files.jpeg(2000, 2800, page));
          out.drawImage(JPEGFactory.createFromByteArray(document, jpeg), 57, 80, 480, 672);
        });
  }

  /** Each line sets its colour, as word processors have it. */
  static Path text(FileInputs files, int pages) throws IOException {
    return document(
        files,
        pages,
        (_, out, page) -> {
          SplittableRandom random = new SplittableRandom(page);
          for (int line = 0; line < LINES; line++) {
            StringBuilder words = new StringBuilder();
            while (words.length() < LINE_LETTERS) {
              random.ints(random.nextInt(2, 9), 'a', 'z' + 1).forEach(words::appendCodePoint);
              words.append(' ');
            }
            line(out, Color.BLACK, 740 - 14 * line, words.toString());
          }
        });
  }

  private static Path document(FileInputs files, int pages, Body body) throws IOException {
    Path file = files.resolve("document.pdf");
    try (PDDocument document = new PDDocument();
        InputStream typeface = PDDocument.class.getResourceAsStream(FONT)) {
      PDFont font = PDType0Font.load(document, typeface);
      for (int number = 1; number <= pages; number++) {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        try (PDPageContentStream out = new PDPageContentStream(document, page)) {
          out.setFont(font, 11);
          line(out, HEADING, 780, "Page " + number);
          out.addRect(57, 770, 480, 1);
          out.fill();
          body.draw(document, out, number);
        }
      }
      document.save(file.toFile());
    }
    return file;
  }

  private static void line(PDPageContentStream out, Color color, float y, String words)
      throws IOException {
    out.setNonStrokingColor(color);
    out.beginText();
    out.newLineAtOffset(57, y);
    out.showText(words);
    out.endText();
  }
}
