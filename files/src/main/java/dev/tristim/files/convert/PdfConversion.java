package dev.tristim.files.convert;

import dev.tristim.engine.Intent;
import dev.tristim.engine.Notice;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.OutputFile;
import dev.tristim.files.format.Scratch;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.image.Placement;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.ColorRules;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.content.Pages;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.document.Inventory;
import dev.tristim.files.internal.pdf.document.OutputIntent;
import dev.tristim.files.internal.pdf.document.OutputIntents;
import dev.tristim.files.internal.pdf.image.Images;
import dev.tristim.files.internal.pdf.shading.Shadings;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.route.DeviceProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts one PDF: every page, then what the document says of its colours. */
final class PdfConversion {
  private final JobContext context;
  private final Recipe recipe;
  private final ConvertOptions options;
  private final InputFile input;
  private final DeviceProfile destination;
  private final Memory memory;

  /** Refuses options that a PDF cannot follow. */
  PdfConversion(JobContext context, Recipe recipe, InputFile input) {
    this.context =
        new JobContext(
            context.profiles(),
            context.converter(),
            context.memory(),
            context.supervisor(),
            notice -> context.notices().accept(named(notice, input)));
    this.recipe = recipe;
    this.input = input;
    options = recipe.options();
    memory = new Memory(context.memory());
    if (options.proof() != null) {
      throw refusal(
          "--proof is for images; convert a PDF with --to PRESS, and ask for its preview or gamut map");
    }
    if (!(recipe.steps().getLast() instanceof DeviceProfile last)) {
      throw refusal(
          "a PDF has to name its press, which a device link does not; use --via %s --to PRESS"
              .formatted(options.to()));
    }
    destination = last;
    if (!ImageFormat.PDF.holds(destination.space())) {
      throw refusal("a PDF converts to CMYK, RGB or grey, not to " + destination.space());
    } else if (destination.description().version().startsWith("5")) {
      throw refusal("a PDF cannot hold an iccMAX profile; convert to one of ICC version 2 or 4");
    }
  }

  private static Notice named(Notice notice, InputFile input) {
    return notice.text().startsWith(input.name() + ": ") ? notice : notice.in(input.name());
  }

  private JobException refusal(String reason) {
    return new JobException(input.name() + ": " + reason);
  }

  /** The cause stays, since it tells a server whether the file was past a limit. */
  static JobException failure(InputFile input, PdfException e) {
    return new JobException(
        input.name() + ": " + e.getMessage(), Objects.requireNonNullElse(e.getCause(), e));
  }

  Outcome run(Outputs outputs, Scratch scratch, FileJob.Watcher watcher) {
    OutputFile output = outputs.file();
    if (output.format() != ImageFormat.PDF) {
      throw refusal(
          "a PDF converts only to a PDF, not to "
              + output.format()
              + ", since nothing is rasterised");
    }
    UnusedOptions.withPdf(options, input.name(), context.notices());
    if (options.pdf().page() != 1 && outputs.previews() == null && outputs.gamutMap() == null) {
      context
          .notices()
          .accept(
              FileCode.OPTION_IGNORED.of(
                  "--page chooses the page of a preview or a gamut map; every page is converted"));
    }
    List<PdfPage> pages;
    PdfPreviewer previewer;
    try (PdfFile file = PdfFile.open(input, scratch, context, memory)) {
      int count = file.pages().size();
      Inventory inventory = Inventory.of(file, context.supervisor());
      watcher.beforePdf(count, inventory.largestImage(), inventory.allImages());
      if (options.pdf().page() > count) {
        throw refusal("--page %d is past its last page, %d".formatted(options.pdf().page(), count));
      }
      OutputIntents intents = new OutputIntents(file, memory);
      ColorRules rules = rules(intents.usual());
      pages = convertPages(file, rules, watcher);
      new PdfFinish(context, recipe, destination, file, pages, memory).run(intents, inventory);
      file.save(output.channel());
      previewer = new PdfPreviewer(context, rules, options);
      if (outputs.previews() != null) {
        previewer.showResult(file, outputs.previews(), memory);
      }
    } catch (PdfException e) {
      throw failure(input, e);
    } catch (IOException e) {
      throw JobException.of(output.name(), e);
    }
    memory.close();
    Outcome.Gamut gamut =
        PdfPreviewer.needsInput(outputs) ? showInput(previewer, outputs, scratch) : null;
    watcher.progress(1);
    return outcome(pages, gamut);
  }

  /** The input is read again, since drawing it first would change what is saved. */
  private Outcome.@Nullable Gamut showInput(
      PdfPreviewer previewer, Outputs outputs, Scratch scratch) {
    JobContext silent =
        new JobContext(
            context.profiles(),
            context.converter(),
            context.memory(),
            context.supervisor(),
            _ -> {});
    try (PdfFile file = PdfFile.open(input, scratch, silent, memory)) {
      return previewer.showInput(file, outputs, memory);
    } catch (PdfException e) {
      throw failure(input, e);
    }
  }

  private ColorRules rules(@Nullable OutputIntent intent) {
    LinkOptions link = options.link();
    return new ColorRules(
        recipe.steps().subList(0, recipe.steps().size() - 1),
        destination,
        recipe.from(),
        recipe.assumed(),
        intent == null ? null : intent.profile(),
        options.pdf().intentGiven() || link.intent() != Intent.PERCEPTUAL ? link.intent() : null,
        link.blackPointCompensation() ? true : null,
        link.inkRules(),
        options.pdf().convertSpots(),
        options.pdf().keptSpots());
  }

  private List<PdfPage> convertPages(PdfFile file, ColorRules rules, FileJob.Watcher watcher) {
    try (Separator separator = Separator.of(rules, file.streams(), context, memory)) {
      List<PdfPage> pages = convertPages(file, separator, watcher);
      separator.finish();
      return pages;
    }
  }

  private List<PdfPage> convertPages(PdfFile file, Separator separator, FileJob.Watcher watcher) {
    Streams streams = file.streams();
    // JPEG compression would move the inks past the rules.
    boolean lossless = options.pdf().lossless() || options.link().hasInkRules();
    Pages walk =
        new Pages(
            file.document(),
            streams,
            separator,
            new Images(streams, context, memory, lossless, options.encoding().quality()),
            new Shadings(streams, context, memory),
            context,
            memory,
            options.pdf().overprintBlackUpTo());
    List<PdfPage> pages = new ArrayList<>();
    for (int index = 0; index < walk.count(); index++) {
      context.supervisor().checkpoint();
      watcher.progress((double) index / walk.count());
      pages.add(PdfPage.of(index, walk.convert(index)));
    }
    walk.finish();
    return pages;
  }

  private Outcome outcome(List<PdfPage> pages, Outcome.@Nullable Gamut gamut) {
    List<String> names = new ArrayList<>(List.of("the PDF's colours"));
    recipe.steps().forEach(step -> names.add(step.name()));
    return new Outcome(
        pages.size(),
        new Outcome.FirstPage(
            null,
            Outcome.SourceChoice.UNSPECIFIED,
            destination,
            ImageFormat.PDF,
            0,
            0,
            Depth.EIGHT.layout(destination.space()),
            Placement.DEFAULT),
        names,
        pages.stream()
            .map(PdfPage::highestInk)
            .filter(Objects::nonNull)
            .max(Comparator.naturalOrder())
            .map(highest -> new Outcome.Ink(highest, Double.NaN, 0))
            .orElse(null),
        null,
        gamut,
        pages);
  }
}
