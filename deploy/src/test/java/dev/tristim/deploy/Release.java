package dev.tristim.deploy;

import java.nio.file.Files;
import java.nio.file.Path;

/** The archive that this module has built. */
final class Release {
  static final String VERSION = System.getProperty("tristim.version");

  private Release() {}

  /** Unpacks it as the Dockerfile does, and returns the folder. */
  static Path unpack(Path folder) throws Exception {
    Files.createDirectories(folder);
    String archive = "target/tristim-" + VERSION + ".tar.gz";
    Tools.run(
        "tar", "-xzf", archive, "-C", folder.toString(), "--strip-components=1", "--no-same-owner");
    return folder;
  }
}
