package dev.tristim.cli.internal.inspect;

import dev.tristim.cli.internal.inspect.measure.Figures;
import dev.tristim.cli.internal.inspect.measure.Subject;
import dev.tristim.engine.Notice;
import dev.tristim.files.convert.PdfSurvey;
import dev.tristim.files.format.ImageSurvey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one file.
 *
 * @param source as it was given on the command line
 * @param subject the profile or LUT itself, or the readable profile that an image embeds
 * @param notices faults of the file, and what was assumed or left out in describing it
 */
public record Inspection(
    String source,
    @Nullable ImageSurvey image,
    @Nullable PdfSurvey pdf,
    @Nullable Subject subject,
    Figures figures,
    List<Notice> notices) {
  public List<String> warnings() {
    return texts(false);
  }

  public List<String> notes() {
    return texts(true);
  }

  private List<String> texts(boolean notes) {
    return notices.stream()
        .filter(notice -> (notice.severity() == Notice.Severity.NOTE) == notes)
        .map(Notice::text)
        .toList();
  }
}
