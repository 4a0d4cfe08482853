package dev.tristim.cli.internal.inspect;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.ProfileArgument;
import dev.tristim.cli.internal.Service;
import dev.tristim.cli.internal.convert.ImageSurvey;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.Tagging;
import dev.tristim.cli.internal.inspect.measure.Figures;
import dev.tristim.cli.internal.inspect.measure.Probe;
import dev.tristim.cli.internal.inspect.measure.Subject;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.Profile;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells what kind of file it has been given, and gathers an {@link Inspection} of it. */
public final class Inspector {
  private final Service service;
  private final String source;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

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
    Path file = Path.of(source);
    boolean isFile = !Profile.builtInNames().contains(source) && Files.isRegularFile(file);
    ImageSurvey image = isFile ? ImageSurvey.of(file).orElse(null) : null;
    Subject subject = image == null ? given() : embedded(image);
    Figures figures = Figures.NONE;
    if (subject != null) {
      String place = image == null ? "" : "embedded profile: ";
      subject.info().getWarningsList().forEach(warning -> warnings.add(place + warning));
      notes.addAll(subject.info().getOmissionsList());
      subject = Figures.classify(new Probe(service.client(), subject));
      Probe probe = new Probe(service.client(), subject);
      figures = Figures.of(probe);
      notes.addAll(probe.notes());
    }
    return new Inspection(
        source, image, subject, figures, List.copyOf(warnings), List.copyOf(notes));
  }

  private Subject given() throws IOException {
    ProfileRef ref = ProfileArgument.resolve(source);
    TristimClient client = service.client();
    try {
      return new Subject(ref, ProfileArgument.describe(client, ref));
    } catch (CommandException e) {
      boolean unknown = reason(e).startsWith("the file is not an ICC profile");
      throw new CommandException(
          source + ": " + reason(e) + (unknown ? ", nor a PNG, JPEG or TIFF image" : ""), e);
    }
  }

  /** The server names the field of the request, which means nothing on a command line. */
  private static String reason(CommandException refusal) {
    return Failures.describe(refusal).replaceFirst("profile\\.(data|name): ", "");
  }

  private @Nullable Subject embedded(ImageSurvey image) {
    warnings.addAll(image.warnings());
    Space space = image.header().layout().space();
    switch (image.header().tagging()) {
      case Tagging.Embedded embedded -> {
        warnings.addAll(embedded.warnings());
        return describe(Profiles.bytes(embedded.profile()), space);
      }
      case Tagging.Doubtful doubtful -> warnings.add(doubtful.reason());
      case Tagging.Unusable unusable -> warnings.add(unusable.reason());
      case Tagging.Untagged _ when space.isInk() ->
          warnings.add("its pixels are " + space + ", and it has no profile to say which press");
      case Tagging.Untagged _, Tagging.Named _ -> {}
    }
    return null;
  }

  private @Nullable Subject describe(ProfileRef ref, Space pixels) {
    TristimClient client = service.client();
    ProfileInfo info;
    try {
      info = ProfileArgument.describe(client, ref);
    } catch (CommandException e) {
      warnings.add("its embedded profile is broken: " + reason(e));
      return null;
    }
    Subject subject = new Subject(ref, info);
    if (!subject.fits(pixels)) {
      String purpose =
          subject.describesColors()
              ? "is for " + new Space(info.getDataSpace(), subject.channels())
              : "is not a device's profile";
      warnings.add("its pixels are " + pixels + ", but its embedded profile " + purpose);
    }
    return subject;
  }
}
