package dev.tristim.files.format;

import dev.tristim.engine.Notice;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.StripReader;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What an image file says about itself, as a conversion would read it. The header is that of its
 * first page.
 */
public record ImageSurvey(InputFormat format, ImageHeader header, int pages, List<Notice> notices) {
  /** Returns nothing if the file does not begin as an image does. */
  public static Optional<ImageSurvey> of(SeekableByteChannel file, long memoryBytes)
      throws IOException {
    InputFormat format;
    try {
      format = InputFormat.ofContent(file);
    } catch (ImageException _) {
      return Optional.empty();
    }
    if (format == InputFormat.PDF) {
      return Optional.empty();
    }
    Set<Notice> notices = new LinkedHashSet<>();
    try (StripReader reader = format.open(file, new Memory(memoryBytes), notices::add)) {
      return Optional.of(
          new ImageSurvey(format, reader.header(), reader.pages(), List.copyOf(notices)));
    }
  }
}
