package dev.tristim.cli.internal.disk;

import dev.tristim.cli.internal.terminal.Failures;
import dev.tristim.engine.Profile;
import dev.tristim.job.JobException;
import dev.tristim.job.Messages;
import dev.tristim.job.ProfileFinder;
import dev.tristim.job.ProfileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/**
 * Takes the text of a flag as a built-in's name, else as a file, else as another name.
 *
 * @param others finds those other names
 */
public record ProfileFiles(ProfileFinder others) implements ProfileFinder {
  private static final int MAX_FILE_BYTES = 64 << 20;

  /** Knows only the built-in names. */
  public static ProfileFiles local() {
    return new ProfileFiles(
        name -> {
          throw new JobException(Messages.unknownName(name, Profile.builtInNames()));
        });
  }

  @Override
  public Profile find(String text) {
    try {
      return read(text).map(Profile::parse).orElseGet(() -> named(text));
    } catch (IOException e) {
      throw new JobException(Failures.reason(e), e);
    }
  }

  private Profile named(String name) {
    if (ProfileNames.isReserved(name)) {
      return Profile.builtIn(name);
    }
    try {
      return others.find(name);
    } catch (JobException unknown) {
      // "fogra39" and "sRGB" are the built-ins, unless a file or the server has that very name.
      String lowerCase = name.toLowerCase(Locale.ROOT);
      if (Profile.builtInNames().contains(lowerCase)) {
        return Profile.builtIn(lowerCase);
      }
      throw new JobException("no such file. " + unknown.getMessage(), unknown);
    }
  }

  /** Returns the file that the text names, or nothing if the text is a name. */
  public static Optional<byte[]> read(String text) throws IOException {
    Path file = Path.of(text);
    if (ProfileNames.isReserved(text) || !(Files.exists(file) || text.contains("/"))) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES);
      if (in.read() >= 0) {
        throw new IOException("the file is past the limit of 64 MB");
      }
      return Optional.of(bytes);
    }
  }
}
