package dev.tristim.files.convert;

import dev.tristim.files.format.Encoding;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.InputFormat;
import dev.tristim.files.format.Scratch;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.content.Pages;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.document.Claims;
import dev.tristim.files.internal.pdf.document.Inventory;
import dev.tristim.files.internal.pdf.document.OutputIntent;
import dev.tristim.files.internal.pdf.document.OutputIntents;
import dev.tristim.files.internal.pdf.image.Images;
import dev.tristim.files.internal.pdf.shading.Shadings;
import dev.tristim.job.JobContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a PDF paints and says of itself, as a conversion would read it.
 *
 * @param claims such as "PDF/X-4" and "PDF/A-2B", which are not checked
 * @param outputIntent the name of its profile or its condition, if it has one
 */
public record PdfSurvey(
    String version,
    List<String> claims,
    @Nullable String outputIntent,
    boolean encrypted,
    boolean signed,
    List<PdfPage> pages) {

  /**
   * Returns nothing if the file is no PDF.
   *
   * @throws JobException if it cannot be read
   */
  public static Optional<PdfSurvey> of(InputFile input, Scratch scratch, JobContext context) {
    if (!InputFormat.isPdf(input)) {
      return Optional.empty();
    }
    Memory memory = new Memory(context.memory());
    try (PdfFile file = PdfFile.open(input, scratch, context, memory)) {
      Streams streams = file.streams();
      Pages walk =
          new Pages(
              file.document(),
              streams,
              Separator.surveying(streams, context, memory),
              new Images(streams, context, memory, true, Encoding.USUAL.quality()),
              new Shadings(streams, context, memory),
              context,
              memory,
              null);
      OutputIntent intent = new OutputIntents(file, memory).usual();
      return Optional.of(
          new PdfSurvey(
              String.valueOf(file.document().getVersion()),
              new Claims(file, memory).names(),
              intent == null ? null : intent.name(),
              file.wasEncrypted(),
              Inventory.of(file, context.supervisor()).signed(),
              IntStream.range(0, walk.count())
                  .mapToObj(index -> PdfPage.of(index, walk.convert(index)))
                  .toList()));
    } catch (PdfException e) {
      throw PdfConversion.failure(input, e);
    }
  }
}
