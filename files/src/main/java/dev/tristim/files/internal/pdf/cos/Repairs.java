package dev.tristim.files.internal.pdf.cos;

import dev.tristim.engine.Notice;
import dev.tristim.files.image.FileCode;
import java.util.function.Consumer;

/** Warns once of damage that may lose content. */
final class Repairs implements Consumer<String> {

  private final Consumer<Notice> notices;
  private boolean told;

  Repairs(Consumer<Notice> notices) {

    this.notices = notices;
  }

  boolean any() {
    return told;
  }

  @Override
  public void accept(String damage) {
    if (!told) {
      told = true;
      notices.accept(
          FileCode.PDF_REPAIRED.of(
              "the PDF is damaged (%s), so something may be missing; check the result"
                  .formatted(damage)));
    }
  }
}
