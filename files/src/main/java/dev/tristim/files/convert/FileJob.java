package dev.tristim.files.convert;

import dev.tristim.engine.Notice;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.InputFormat;
import dev.tristim.files.format.InputImage;
import dev.tristim.files.format.OutputFile;
import dev.tristim.files.format.OutputImage;
import dev.tristim.files.format.Scratch;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.Extent;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.MemoryBudget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Converts images and PDFs with one set of options, whose profiles are read and checked once. */
public final class FileJob {
  /** Follows a conversion, and may end it by throwing. */
  public interface Watcher {
    Watcher NONE = new Watcher() {};

    /**
     * Hears of the file's pages, and of the pixels of those looked at so far, before any is
     * decoded.
     */
    default void beforeDecoding(int pages, long pixels) {}

    /** Hears of a PDF's pages, and of the pixels of its images, before any is converted. */
    default void beforePdf(int pages, long largestImage, long allImages) {}

    /** Is told how much is done, from 0 to 1. */
    default void progress(double done) {}
  }

  private final JobContext context;
  private final Recipe recipe;
  private final Executor writers;
  private final Scratch scratch;

  /**
   * Finds the profiles that the options name.
   *
   * @throws JobException if one is missing, or is of no use where it stands
   */
  public FileJob(ConvertOptions options, JobContext context) {
    this(context, Recipe.resolve(context.profiles(), options), Runnable::run, Scratch.NONE);
  }

  private FileJob(JobContext context, Recipe recipe, Executor writers, Scratch scratch) {
    this.scratch = scratch;
    this.context = context;
    this.recipe = recipe;
    this.writers = writers;
  }

  /**
   * Returns this job with another budget and sink, so that it can convert several images at once.
   */
  public FileJob with(MemoryBudget memory, Consumer<Notice> notices) {
    return new FileJob(
        new JobContext(
            context.profiles(), context.converter(), memory, context.supervisor(), notices),
        recipe,
        writers,
        scratch);
  }

  /** Returns this job, encoding each strip on one of these threads while it decodes the next. */
  public FileJob writingOn(Executor threads) {
    return new FileJob(context, recipe, threads, scratch);
  }

  /**
   * Returns this job with room for the converted streams of a PDF, which all but small ones need.
   */
  public FileJob spillingTo(Scratch room) {
    return new FileJob(context, recipe, writers, room);
  }

  /** Returns the format of an input, or TIFF if that cannot hold the result or is not written. */
  public ImageFormat usualFormat(InputFile input) {
    try {
      ImageFormat own = InputFormat.ofContent(input.channel()).usualOutput();
      Depth depth = Objects.requireNonNullElse(recipe.options().depth(), Depth.EIGHT);
      return own == ImageFormat.PDF
              || (own.holds(recipe.outputSpace()) && depth.bits() <= own.maxDepth().bits())
          ? own
          : ImageFormat.TIFF;
    } catch (IOException e) {
      throw JobException.of(input.name(), e);
    }
  }

  /**
   * Converts a PDF, or every page of an image that the output can hold, and serves all outputs from
   * one decoding.
   *
   * @throws JobException if the image cannot be read, converted or written
   * @throws ConverterException if the context's converter fails
   */
  public Outcome convert(InputFile input, Outputs outputs, Watcher watcher) {
    return context
        .supervisor()
        .supervise(
            () -> {
              if (InputFormat.isPdf(input)) {
                return new PdfConversion(context, recipe, input).run(outputs, scratch, watcher);
              }
              Memory memory = new Memory(context.memory());
              try (InputImage image = new InputImage(input, memory, context.notices())) {
                return convert(image, outputs, watcher, memory);
              }
            });
  }

  private Outcome convert(InputImage image, Outputs outputs, Watcher watcher, Memory memory) {
    OutputFile output = outputs.file();
    if (output.format() == ImageFormat.PDF) {
      throw new JobException(image.name() + ": an image converts to PNG, JPEG or TIFF, not to PDF");
    }
    UnusedOptions.withImage(recipe.options(), image.name(), context.notices());
    OutputFile gamutMap = outputs.gamutMap();
    int pages = pagesHeld(output, image.pages());
    announce(image, pages, watcher);
    int mapPages = gamutMap == null ? 0 : pagesHeld(gamutMap, pages);
    UnaryOperator<ImageHeader> converted =
        in -> OutputHeader.of(image.name(), in, recipe, output, _ -> {});
    Encoding encoding = recipe.options().encoding();
    try (OutputImage result =
            new OutputImage(output, encoding, extent(image, pages, converted), memory);
        OutputImage map =
            gamutMap == null
                ? null
                : new OutputImage(
                    gamutMap, encoding, extent(image, mapPages, GamutMap::header), memory)) {
      List<Outcome> outcomes = new ArrayList<>();
      for (int page = 0; page < pages; page++) {
        int done = page;
        image.turnTo(page);
        try (Memory part = memory.part()) {
          Outputs.Previews previews = page == 0 ? outputs.previews() : null;
          Thumbnail thumbnail = previews == null ? null : thumbnail(image, previews.side(), part);
          try (Memory strips = part.part()) {
            outcomes.add(
                new Conversion(context, recipe, image, output, strips)
                    .run(
                        result,
                        writers,
                        page < mapPages ? map : null,
                        outputs.measureGamut() || previews != null,
                        thumbnail == null ? _ -> {} : thumbnail::add,
                        share -> watcher.progress((done + share) / pages)));
          }
          if (previews != null && thumbnail != null) {
            new Previewer(context, recipe, image.name(), thumbnail, part)
                .write(previews, outcomes.getLast().gamut() != null);
          }
        }
      }
      if (map != null) {
        map.finish();
      }
      result.finish();
      return outcomes.stream().reduce(Outcome::plus).orElseThrow();
    }
  }

  private static Thumbnail thumbnail(InputImage image, int side, Memory memory) {
    try {
      return new Thumbnail(image.header(), side, memory);
    } catch (IOException e) {
      throw JobException.of(image.name(), e);
    }
  }

  private static void announce(InputImage image, int pages, Watcher watcher) {
    long pixels = 0;
    for (int page = 0; page < pages; page++) {
      image.turnTo(page);
      pixels += (long) image.header().width() * image.header().height();
      watcher.beforeDecoding(image.pages(), pixels);
    }
  }

  private int pagesHeld(OutputFile file, int pages) {
    if (pages == 1 || file.format().holdsPages()) {
      return pages;
    }
    context
        .notices()
        .accept(
            FileCode.CONTENT_LEFT_OUT.of(
                "%s: %s holds only the first of the %d pages; write a TIFF to keep them all"
                    .formatted(file.name(), file.format(), pages)));
    return 1;
  }

  /** This also finds a page that cannot be read, before any is converted. */
  private Extent extent(InputImage image, int pages, UnaryOperator<ImageHeader> written) {
    Extent extent = new Extent(0, 0);
    for (int page = 0; page < pages; page++) {
      context.supervisor().checkpoint();
      image.turnTo(page);
      extent = extent.plus(Extent.of(written.apply(image.header())));
    }
    return extent;
  }
}
