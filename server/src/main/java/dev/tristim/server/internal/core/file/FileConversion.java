package dev.tristim.server.internal.core.file;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.files.convert.FileJob;
import dev.tristim.files.convert.Outcome;
import dev.tristim.files.convert.Outputs;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.OutputFile;
import dev.tristim.job.ConverterException;
import dev.tristim.job.JobException;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.ServerLimits;
import dev.tristim.v1.ConvertOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One call's file, from its upload to its results. The options and the parts of the file may come
 * in either order. Each method runs on the call's thread, and fails as an operation does.
 */
public final class FileConversion {
  private static final int MAX_NAME_CHARS = 200;

  private final FileConversions server;
  private final Call call;
  private final TempFolder.Share files;
  private final SeekableByteChannel upload;
  private long uploaded;

  private @Nullable JobOptions options;
  private Map<String, Profile> profiles = Map.of();

  FileConversion(FileConversions server, Call call, TempFolder.Share files) {
    this.server = server;
    this.call = call;
    this.files = files;
    upload = files.create();
  }

  /** Checks the options and finds their profiles, which the call then holds. */
  public void setOptions(ConvertOptions given) {
    server.limits().checkSteps(given.getViaCount());
    JobOptions checked = new JobOptions(given);
    profiles = server.links().profiles(checked.references(), call);
    call.memory()
        .keep(profiles.values().stream().distinct().mapToLong(Profile::retainedBytes).sum());
    options = checked.withoutFiles();
  }

  /** Refuses a file of this size, if it is too large. */
  public void expect(long fileBytes) {
    server.limits().fileBytes().check("The size of the file", fileBytes);
  }

  /** Takes the next part of the file. */
  public void append(ByteBuffer part) {
    expect(uploaded + part.remaining());
    try {
      uploaded += upload.write(part);
    } catch (IOException e) {
      throw files.failed(e);
    }
  }

  /** Returns the size of the file so far. */
  public long uploaded() {
    return uploaded;
  }

  /**
   * Converts the file. The memory that this takes is held until the current request is answered.
   *
   * @param fileName what to call it in messages, or empty
   */
  public ConvertedFile convert(String fileName) {
    if (options == null) {
      throw Failures.invalidField("options", "is missing");
    }
    String name =
        fileName.isEmpty()
            ? "the file"
            : fileName.substring(0, Math.min(fileName.length(), MAX_NAME_CHARS));
    Set<Notice> notices = new LinkedHashSet<>();
    JobOptions asked = options;
    try {
      return server
          .jobs()
          .run(
              call,
              notices::add,
              context ->
                  run(
                      asked.job(profiles, context::withProfiles).spillingTo(files::create),
                      asked,
                      new InputFile(name, upload),
                      notices));
    } catch (JobException | ConverterException | ColorException e) {
      files.throwIfFailed();
      throw server.jobs().refusal(e, String.valueOf(e.getMessage()));
    }
  }

  private ConvertedFile run(FileJob job, JobOptions asked, InputFile input, Set<Notice> notices) {
    Map<ConvertedFile.Part, SeekableByteChannel> parts = new EnumMap<>(ConvertedFile.Part.class);
    BiFunction<ConvertedFile.Part, ImageFormat, OutputFile> create =
        (part, format) -> {
          SeekableByteChannel channel = files.create();
          parts.put(part, channel);
          return new OutputFile(part.title(), format, channel);
        };
    Function<ConvertedFile.Part, OutputFile> png = part -> create.apply(part, ImageFormat.PNG);
    ConvertOptions given = asked.given();
    OutputFile output =
        create.apply(
            ConvertedFile.Part.FILE, asked.format().orElseGet(() -> job.usualFormat(input)));
    Outputs outputs =
        new Outputs(
            output,
            given.getGamutMap() ? png.apply(ConvertedFile.Part.GAMUT_MAP) : null,
            given.getPreview() == 0
                ? null
                : new Outputs.Previews(
                    given.getPreview(),
                    png.apply(ConvertedFile.Part.PREVIEW),
                    given.getGamutMap() ? null : png.apply(ConvertedFile.Part.GAMUT_MAP),
                    given.getOriginal() ? png.apply(ConvertedFile.Part.ORIGINAL) : null),
            true);
    Outcome outcome = job.convert(input, outputs, new Bounds(server.limits()));
    return new ConvertedFile(Reports.of(outcome, List.copyOf(notices)), parts);
  }

  private record Bounds(ServerLimits limits) implements FileJob.Watcher {
    @Override
    public void beforeDecoding(int pages, long pixels) {
      limits.filePages().check("The number of pages", pages);
      limits.filePixels().check("The number of pixels", pixels);
    }

    /** A book has far more pixels than any one image. */
    @Override
    public void beforePdf(int pages, long largestImage, long allImages) {
      beforeDecoding(pages, largestImage);
      limits.filePixels().check("A tenth of the pixels of the PDF's images", allImages / 10);
    }
  }
}
