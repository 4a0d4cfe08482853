package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.image.ImageException;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.StripReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * What an image file says about itself, as a conversion would read it.
 *
 * @param format "png", "jpeg" or "tiff"
 */
public record ImageSurvey(String format, ImageHeader header, List<String> warnings) {
  /** Returns nothing if the file does not begin as an image does. */
  public static Optional<ImageSurvey> of(Path file) throws IOException {
    ImageFormat format;
    try {
      format = ImageFormat.ofContent(file);
    } catch (ImageException _) {
      return Optional.empty();
    }
    Set<String> warnings = new LinkedHashSet<>();
    try (StripReader reader = format.open(file, warnings::add)) {
      return Optional.of(
          new ImageSurvey(
              format.name().toLowerCase(Locale.ROOT), reader.header(), List.copyOf(warnings)));
    }
  }
}
