package dev.tristim.cli.internal.inspect;

import dev.tristim.cli.internal.disk.Disk;
import dev.tristim.cli.internal.disk.ProfileFiles;
import dev.tristim.cli.internal.inspect.measure.Figures;
import dev.tristim.cli.internal.inspect.measure.Probe;
import dev.tristim.cli.internal.inspect.measure.Subject;
import dev.tristim.cli.internal.service.FromWire;
import dev.tristim.cli.internal.service.ProfileArguments;
import dev.tristim.cli.internal.service.Service;
import dev.tristim.cli.internal.terminal.CommandCode;
import dev.tristim.cli.internal.terminal.CommandException;
import dev.tristim.cli.internal.terminal.Failures;
import dev.tristim.client.Profiles;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Notice;
import dev.tristim.files.convert.PdfSurvey;
import dev.tristim.files.format.ImageSurvey;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.InputFormat;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.image.Tagging;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.ProfileNames;
import dev.tristim.v1.ProfileRef;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells what kind of file it has been given, and gathers an {@link Inspection} of it. */
public final class Inspector {
  private final Service service;
  private final String source;
  private final List<Notice> notices = new ArrayList<>();

  private Inspector(Service service, String source) {
    this.service = service;
    this.source = source;
  }

  /** Inspects a built-in, a file, or a name that the server knows. */
  public static Inspection inspect(Service service, String source) {
    try {
      return new Inspector(service, source).run();
    } catch (IOException e) {
      throw new CommandException(source + ": " + Failures.reason(e), e);
    }
  }

  private Inspection run() throws IOException {
    PdfSurvey pdf = pdf();
    if (pdf != null) {
      return new Inspection(source, null, pdf, null, Figures.NONE, List.copyOf(notices));
    }
    ImageSurvey image = image();
    Subject subject = image == null ? given() : embedded(image);
    if (subject == null) {
      return new Inspection(source, image, null, null, Figures.NONE, List.copyOf(notices));
    }
    FromWire.notices(subject.info())
        .forEach(notice -> notices.add(image == null ? notice : notice.in("embedded profile")));
    note(subject.info().getOmissionsList());
    return service.call(
        client -> {
          Subject classified = Figures.classify(new Probe(client, subject));
          Probe probe = new Probe(client, classified);
          Figures figures = Figures.of(probe);
          note(probe.notes());
          return new Inspection(source, image, null, classified, figures, List.copyOf(notices));
        });
  }

  private void note(List<String> texts) {
    texts.forEach(text -> notices.add(CommandCode.INSPECTION_PARTIAL.of(text)));
  }

  private boolean isFile() {
    return !ProfileNames.isReserved(source) && Files.isRegularFile(Path.of(source));
  }

  private @Nullable PdfSurvey pdf() throws IOException {
    if (!isFile()) {
      return null;
    }
    JobContext context =
        new JobContext(
            ProfileFiles.local(),
            new EngineConverter(),
            Runtime.getRuntime()::maxMemory,
            () -> {},
            notices::add);
    try (SeekableByteChannel channel = Files.newByteChannel(Path.of(source))) {
      return PdfSurvey.of(new InputFile(source, channel), Disk::scratch, context).orElse(null);
    }
  }

  private @Nullable ImageSurvey image() throws IOException {
    if (!isFile()) {
      return null;
    }
    try (SeekableByteChannel channel = Files.newByteChannel(Path.of(source))) {
      return ImageSurvey.of(channel, Runtime.getRuntime().maxMemory()).orElse(null);
    }
  }

  private Subject given() throws IOException {
    ProfileRef ref = ProfileArguments.resolve(source);
    try {
      return describe(ref);
    } catch (JobException e) {
      boolean unknown = reason(e).startsWith("the file is not an ICC profile");
      throw new CommandException(
          source
              + (ref.hasName() ? ": no such file. " : ": ")
              + reason(e)
              + (unknown ? ", nor a " + InputFormat.NAMES + " image, nor a PDF" : ""),
          e);
    }
  }

  private Subject describe(ProfileRef ref) {
    return new Subject(ref, service.call(client -> client.describeProfile(ref)));
  }

  /** The server names the field of the request, which means nothing on a command line. */
  private static String reason(JobException refusal) {
    return Failures.describe(refusal).replaceFirst("profile\\.(data|name): ", "");
  }

  private @Nullable Subject embedded(ImageSurvey image) {
    notices.addAll(image.notices());
    ColorSpace space = image.header().layout().space();
    switch (image.header().tagging()) {
      case Tagging.Embedded embedded -> {
        notices.addAll(embedded.notices());
        return embedded(Profiles.bytes(embedded.profile()), space);
      }
      case Tagging.Described described -> notices.addAll(described.notices());
      case Tagging.Doubtful doubtful -> notices.add(FileCode.SOURCE_DOUBTFUL.of(doubtful.reason()));
      case Tagging.Unusable unusable -> unusable(unusable.reason());
      case Tagging.Untagged _ when space.isInk() ->
          unusable("its pixels are " + space + ", and it has no profile to say which press");
      case Tagging.Untagged _, Tagging.Named _ -> {}
    }
    return null;
  }

  private @Nullable Subject embedded(ProfileRef ref, ColorSpace pixels) {
    Subject subject;
    try {
      subject = describe(ref);
    } catch (JobException e) {
      unusable("its embedded profile is broken: " + reason(e));
      return null;
    }
    if (!subject.fits(pixels)) {
      String purpose =
          subject.describesColors() ? "is for " + subject.space() : "is not a device's profile";
      unusable("its pixels are " + pixels + ", but its embedded profile " + purpose);
    }
    return subject;
  }

  private void unusable(String reason) {
    notices.add(FileCode.SOURCE_UNUSABLE.of(reason));
  }
}
