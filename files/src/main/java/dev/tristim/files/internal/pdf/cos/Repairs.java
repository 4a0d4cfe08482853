package dev.tristim.files.internal.pdf.cos;

import dev.tristim.engine.Notice;
import dev.tristim.files.image.FileCode;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Warns once of damage that may lose content. PDFBox tells of some only in its log. */
final class Repairs implements Consumer<String> {
  private static final ScopedValue<Repairs> LISTENER = ScopedValue.newInstance();

  /** Held here, since a logger that nobody holds forgets its settings. */
  private static final Logger PDFBOX = Logger.getLogger("org.apache.pdfbox");

  /** How the messages start of repairs that lose nothing. */
  private static final List<String> HARMLESS =
      List.of(
          "The end of the stream",
          "The stream doesn't provide",
          "stream ends with",
          "Object (",
          "Length object",
          "found wrong object number",
          "/XRefStm offset",
          "Metadata is not",
          "Read PDF spec",
          "skipping empty xref",
          "invalid object number value",
          "Empty COSName",
          "Expected trailer object",
          "Unexpected XRefTable",
          "XRefTable:",
          "Did not found XRef");

  static {
    PDFBOX.setUseParentHandlers(false);
    PDFBOX.setLevel(Level.WARNING);
    PDFBOX.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            String message = String.valueOf(entry.getMessage());
            if (LISTENER.isBound() && HARMLESS.stream().noneMatch(message::startsWith)) {
              LISTENER
                  .get()
                  .accept(
                      message
                          .substring(0, Math.min(80, message.length()))
                          .replaceAll("[^ -~]", "?"));
            }
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }

  private final String file;
  private final Consumer<Notice> notices;
  private boolean told;

  Repairs(String file, Consumer<Notice> notices) {
    this.file = file;
    this.notices = notices;
  }

  <T> T listening(ScopedValue.CallableOp<T, IOException> work) throws IOException {
    return ScopedValue.where(LISTENER, this).call(work);
  }

  @Override
  public void accept(String damage) {
    if (!told) {
      told = true;
      notices.accept(
          FileCode.PDF_REPAIRED.of(
              "%s: the PDF is damaged (%s), so something may be missing; check the result"
                  .formatted(file, damage)));
    }
  }
}
