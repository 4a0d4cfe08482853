package dev.tristim.files.convert;

import dev.tristim.engine.Notice;
import dev.tristim.files.image.FileCode;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Warns of options that are for the other kind of file. A folder may well hold both kinds. */
final class UnusedOptions {
  private UnusedOptions() {}

  static void withImage(ConvertOptions options, String file, Consumer<Notice> notices) {
    PdfOptions pdf = options.pdf();
    warn(
        Map.of(
            "--spots", pdf.convertSpots(),
            "--keep-spot", !pdf.keptSpots().isEmpty(),
            "--overprint-black", pdf.overprintBlackUpTo() != null,
            "--lossless", pdf.lossless(),
            "--page", pdf.page() != 1),
        file,
        "an image, only to a PDF",
        notices);
  }

  static void withPdf(ConvertOptions options, String file, Consumer<Notice> notices) {
    warn(
        Map.of(
            "--depth",
            options.depth() != null,
            "--compress",
            options.encoding().compress(),
            "--flatten",
            options.flatten() != null,
            "--strip",
            options.strip()),
        file,
        "a PDF, only to an image",
        notices);
  }

  private static void warn(
      Map<String, Boolean> given, String file, String kind, Consumer<Notice> notices) {
    List<String> flags =
        given.entrySet().stream()
            .filter(Map.Entry::getValue)
            .map(Map.Entry::getKey)
            .sorted()
            .toList();
    if (!flags.isEmpty()) {

      String subject = String.join(" and ", flags) + (flags.size() == 1 ? " does" : " do");
      notices.accept(FileCode.OPTION_IGNORED.of(file + ": " + subject + " nothing to " + kind));
    }
  }
}
