package dev.tristim.server.internal.security;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A value made from files, and made again when their contents change. Contents are compared, not
 * times, since Kubernetes swaps a link and a restored file may be older.
 */
final class Reloading<T> {
  private static final Logger LOG = LoggerFactory.getLogger(Reloading.class);
  private static final int MAX_FILE_BYTES = 4 << 20;

  /** Makes the value from the files' texts. Its message must not quote them. */
  interface Reader<T> {
    T read(List<String> texts) throws GeneralSecurityException;
  }

  private final String subject;
  private final List<Path> files;
  private final Reader<T> reader;
  private List<String> texts;
  private @Nullable String lastProblem;
  private volatile T value;

  /** The subject names the settings, for messages. */
  Reloading(String subject, List<Path> files, Reader<T> reader) throws IOException {
    this.subject = subject;
    this.files = files;
    this.reader = reader;
    try {
      texts = read(files);
      value = reader.read(texts);
    } catch (IOException | GeneralSecurityException e) {
      throw new IOException("Cannot use " + subject + ": " + e.getMessage(), e);
    }
  }

  T get() {
    return value;
  }

  /** Takes up a change. Files that cannot be used, as when half written, leave the old value. */
  void refresh() {
    try {
      List<String> current = read(files);
      if (!current.equals(texts)) {
        value = reader.read(current);
        texts = current;
        LOG.atInfo().addKeyValue("setting", subject).log("Reloaded");
      }
      lastProblem = null;
    } catch (IOException | GeneralSecurityException | RuntimeException e) {
      String problem = String.valueOf(e.getMessage());
      if (!problem.equals(lastProblem)) {
        LOG.atWarn()
            .addKeyValue("setting", subject)
            .addKeyValue("cause", problem)
            .log("Cannot reload, so the earlier contents stay in use");
      }
      lastProblem = problem;
    }
  }

  private static List<String> read(List<Path> files) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Path file : files) {
      if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
        // Not quoted: a common mistake is to give the secret itself in place of its path.
        String which = files.size() == 1 ? "it" : texts.isEmpty() ? "the first" : "the second";
        throw new IOException(which + " is not the path of a readable file");
      }
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw new IOException(file + " is larger than 4 MiB");
      }
      texts.add(ascii(Files.readAllBytes(file)));
    }
    return texts;
  }

  /** What counts in these files is ASCII, so UTF-16 differs only by its mark and its zeros. */
  private static String ascii(byte[] file) {
    return new String(file, StandardCharsets.ISO_8859_1)
        .replaceFirst("^(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)", "")
        .replace("\0", "");
  }
}
