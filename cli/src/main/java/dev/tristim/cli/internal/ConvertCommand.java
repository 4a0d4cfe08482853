package dev.tristim.cli.internal;

import dev.tristim.cli.internal.convert.Batch;
import dev.tristim.cli.internal.convert.FileNames;
import dev.tristim.cli.internal.convert.JsonSummary;
import dev.tristim.cli.internal.convert.Lanes;
import dev.tristim.cli.internal.convert.Summary;
import dev.tristim.cli.internal.convert.TextSummary;
import dev.tristim.cli.internal.disk.Disk;
import dev.tristim.cli.internal.disk.ProfileFiles;
import dev.tristim.cli.internal.service.Service;
import dev.tristim.cli.internal.terminal.Failures;
import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.files.convert.Background;
import dev.tristim.files.convert.ConvertOptions;
import dev.tristim.files.convert.FileJob;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.InputFormat;
import dev.tristim.files.image.Depth;
import dev.tristim.job.JobContext;
import dev.tristim.job.ParallelConverter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "convert",
    customSynopsis = {
      "tristim convert IN OUT --to PROFILE [OPTIONS]",
      "       tristim convert IN... FOLDER/ --to PROFILE [OPTIONS]"
    },
    description =
        "Converts " + InputFormat.NAMES + " images, and PDFs, to another profile, which it embeds.",
    footer = {
      "",
      "A PROFILE is an ICC file or a name. These are built in: srgb, linear-srgb, display-p3,"
          + " adobe-rgb, prophoto, rec709, rec2020, rec2100-pq, rec2100-hlg, acescg, gray, lab,"
          + " and the presses fogra39, fogra29, gracol2006 and swop2006.",
      "",
      "Examples:",
      "  tristim convert photo.jpg print.tif --to press.icc --intent relative --bpc",
      "  tristim convert flyer.pdf print.pdf --to fogra39",
      "  tristim convert photo.jpg proof.png --proof press.icc --gamut-map map.png",
      "  tristim convert *.jpg print/ --to press.icc --format tif",
      "  tristim convert in.tif out.tif --via link.icc --to press.icc"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ConvertCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  // Not paths, which would lose the slash that marks a folder.
  @Parameters(
      paramLabel = "FILE",
      description =
          "The file to read, then the one to write (.png, .jpg, .tif or .pdf), which may be the same."
              + " Or any number of files, then a folder.")
  private List<String> files = new ArrayList<>();

  @Mixin private ProfileFlags profiles;

  @Option(
      names = "--gamut-map",
      paramLabel = "FILE",
      description =
          "Also write an image of where and how far colours are out of gamut. With a FOLDER, a"
              + " folder for these.")
  private @Nullable Path gamutMap;

  @Option(
      names = "--depth",
      paramLabel = "8|16|32",
      converter = Bits.class,
      description =
          "Bits per sample of OUT; 32 is float. Default: as IN, or the most that OUT holds.")
  private @Nullable Depth depth;

  @Option(names = "--compress", description = "Compress a TIFF without loss, with ZIP.")
  private boolean compress;

  @Option(
      names = "--quality",
      paramLabel = "1..100",
      converter = Quality.class,
      description = "The quality of a JPEG. Default: 95.")
  private int quality = Encoding.USUAL.quality();

  @Option(
      names = "--json",
      description = "Print each image's report as a line of JSON, in place of the summary.")
  private boolean json;

  @Option(
      names = "--flatten",
      arity = "0..1",
      paramLabel = "COLOUR",
      preprocessor = FlattenFlag.class,
      converter = FlattenFlag.class,
      description =
          "Remove alpha, by laying the image on the paper, or on a colour such as white or '#ff8800'.")
  private @Nullable Background flatten;

  @Option(
      names = "--strip",
      description =
          "Leave out all metadata but the profile, resolution, orientation and names of inks.")
  private boolean strip;

  @Option(
      names = "--format",
      paramLabel = "png|jpg|tif|pdf",
      converter = Extension.class,
      description = "The format of the images in FOLDER. Default: each keeps its name.")
  private @Nullable String format;

  @Option(names = "--in-place", description = "Let an image in FOLDER be replaced by its result.")
  private boolean inPlace;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no notes, progress or summary.")
  private boolean quiet;

  @Mixin private PdfFlags pdf;

  @Mixin private LinkFlags link;

  @Override
  public Integer call() {
    ConvertOptions options;
    FileNames names;
    try {
      names = FileNames.of(files, gamutMap, format, inPlace);
      options =
          profiles.options(
              depth,
              new Encoding(compress, quality),
              flatten,
              strip,
              names.intoFolder(),
              link.options(),
              pdf.options(link.hasIntent()));
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), Failures.message(e), e);
    }
    PrintWriter err = spec.commandLine().getErr();
    Terminal terminal = quiet ? Terminal.quiet(err) : Terminal.withProgress(err);
    PrintWriter out = spec.commandLine().getOut();
    Summary summary =
        json ? new JsonSummary(out, names.intoFolder()) : quiet ? null : new TextSummary(out);
    Batch batch = new Batch(names, terminal, summary);
    boolean converted;
    if (link.server().isRemote()) {
      try (Service service = new Service(link.server())) {
        JobContext context = service.context(terminal);
        converted =
            batch.run(
                new FileJob(options, context).spillingTo(Disk::scratch),
                Lanes.one(context.memory().limit()));
      }
    } else {
      converted = runHere(batch, options, terminal);
    }
    return converted ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private static boolean runHere(Batch batch, ConvertOptions options, Terminal terminal) {
    int cores = Runtime.getRuntime().availableProcessors();
    long heap = Runtime.getRuntime().maxMemory();
    try (ExecutorService threads = Executors.newFixedThreadPool(cores)) {
      JobContext context =
          new JobContext(
              ProfileFiles.local(),
              new ParallelConverter(threads, heap / 16),
              () -> heap,
              () -> {},
              terminal::show);
      return batch.run(
          new FileJob(options, context).writingOn(threads).spillingTo(Disk::scratch),
          Lanes.of(cores, heap));
    }
  }

  static final class Bits implements ITypeConverter<Depth> {
    @Override
    public Depth convert(String text) {
      if (!text.matches("8|16|32")) {
        throw new TypeConversionException("'" + text + "' is not 8, 16 or 32");
      }
      return Depth.of(Integer.parseInt(text));
    }
  }

  static final class Quality implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("[1-9][0-9]?|100")) {
        throw new TypeConversionException("'" + text + "' is not from 1 to 100");
      }
      return Integer.valueOf(text);
    }
  }

  static final class Extension implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      if (ImageFormat.ofExtension(text).isEmpty()) {
        throw new TypeConversionException("'" + text + "' is not png, jpg, tif or pdf");
      }
      return text.toLowerCase(Locale.ROOT);
    }
  }
}
