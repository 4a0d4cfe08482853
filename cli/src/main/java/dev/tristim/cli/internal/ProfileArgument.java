package dev.tristim.cli.internal;

import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.Profile;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A profile or LUT file as it is given on the command line, and what the server makes of it. */
public record ProfileArgument(String text, ProfileRef ref, ProfileInfo info) {
  private static final int MAX_FILE_BYTES = 64 << 20;

  /** Tries the argument alone, so that an error names its file and its option, if it has one. */
  public static ProfileArgument of(TristimClient client, String option, String text) {
    try {
      return describeAsTyped(client, text, resolve(text));
    } catch (IOException | CommandException e) {
      String reason = e instanceof IOException io ? Failures.reason(io) : e.getMessage();
      throw new CommandException((option.isEmpty() ? "" : option + " ") + text + ": " + reason, e);
    }
  }

  /** "sRGB" and "Lab" are the built-ins, unless a file or the server has that very name. */
  private static ProfileArgument describeAsTyped(
      TristimClient client, String text, ProfileRef ref) {
    try {
      return new ProfileArgument(text, ref, describe(client, ref));
    } catch (CommandException e) {
      String name = ref.getName().toLowerCase(Locale.ROOT);
      if (!Profile.builtInNames().contains(name)) {
        throw e;
      }
      return new ProfileArgument(
          text, Profiles.named(name), describe(client, Profiles.named(name)));
    }
  }

  /** Takes the text as a built-in's name, else as a file, else as a name that the server knows. */
  public static ProfileRef resolve(String value) throws IOException {
    Path file = Path.of(value);
    if (Profile.builtInNames().contains(value) || !(Files.exists(file) || value.contains("/"))) {
      return Profiles.named(value);
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES);
      if (in.read() >= 0) {
        throw new IOException("the file is past the limit of 64 MB");
      }
      return Profiles.bytes(bytes);
    }
  }

  /** Returns what the server makes of it, or throws {@link CommandException} if it is unusable. */
  public static ProfileInfo describe(TristimClient client, ProfileRef ref) {
    try {
      return client.describeProfile(ref);
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
        throw e;
      }
      throw new CommandException((ref.hasName() ? "no such file. " : "") + Failures.describe(e), e);
    }
  }
}
