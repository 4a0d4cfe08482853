package dev.tristim.files.fuzz;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Supervisor;
import dev.tristim.files.convert.ConvertOptions;
import dev.tristim.files.convert.FileJob;
import dev.tristim.files.convert.Outputs;
import dev.tristim.files.convert.PdfOptions;
import dev.tristim.files.convert.PdfPage;
import dev.tristim.files.convert.PdfSurvey;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.OutputFile;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.files.testing.MemoryChannel;
import dev.tristim.job.Converter;
import dev.tristim.job.ConverterException;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.ParallelConverter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** A whole PDF is converted. The result must be readable, and for a press have no RGB left. */
final class Pdf {
  /** A small file can describe a vast picture, of which the start is enough. */
  private static final int MAX_CHECKPOINTS = 200_000;

  /** Links with ink rules would otherwise take nearly all of the time. */
  private static final Converter LINKS = new ParallelConverter(Runnable::run, 64 << 20);

  private static final Pattern UNSEPARATED = Pattern.compile("RGB|Lab");

  private Pdf() {}

  static int run(byte[] input, long budget) {
    int choice = Arrays.hashCode(input) >>> 1;
    boolean toPress = choice % 5 != 0;
    InkRules rules = InkRules.NONE.withTotalInkLimit(toPress && choice % 3 == 0 ? 280 : 0);
    ConvertOptions options =
        MadePdf.options(
            toPress ? "press" : choice % 2 == 0 ? "gray" : "display-p3",
            Map.of(ColorSpace.CMYK, "press"),
            new LinkOptions(Intent.PERCEPTUAL, false, rules),
            new PdfOptions(
                false, choice % 7 < 2, List.of("Cut"), choice % 11 < 4 ? 12.0 : null, false, 1));
    AtomicInteger checkpoints = new AtomicInteger();
    Supervisor impatient =
        () -> {
          if (checkpoints.incrementAndGet() > MAX_CHECKPOINTS) {
            throw new CancellationException();
          }
        };
    MemoryChannel output = new MemoryChannel();
    try {
      new FileJob(options, context(budget, impatient))
          .spillingTo(MemoryChannel::new)
          .convert(
              new InputFile("in", new MemoryChannel(input)),
              Outputs.of(new OutputFile("out", ImageFormat.PDF, output)),
              FileJob.Watcher.NONE);
    } catch (JobException | ConverterException | CancellationException refused) {
      return 0;
    }
    PdfSurvey result =
        PdfSurvey.of(
                new InputFile("out", new MemoryChannel(output.bytes())),
                MemoryChannel::new,
                context(2 * budget, () -> {}))
            .orElseThrow();
    for (PdfPage page : result.pages()) {
      if (toPress && UNSEPARATED.matcher(page.spaces().toString()).find()) {
        throw new AssertionError("the output still paints in " + page.spaces());
      }
    }
    return 1;
  }

  private static JobContext context(long budget, Supervisor supervisor) {
    return new JobContext(
        name -> name.equals("press") ? ImageSeeds.PRESS : Profile.builtIn(name),
        LINKS,
        () -> budget,
        supervisor,
        _ -> {});
  }
}
