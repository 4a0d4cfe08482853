package dev.tristim.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.server.TristimServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds and runs other Maven projects that know only our jars and their POMs. */
@Tag("slow")
class ConsumersTest {
  /** A local repository of its own, so that the user's never gets our jars. */
  private static final Path REPOSITORY = Path.of("target/repository").toAbsolutePath();

  /** sRGB's green in Adobe RGB (1998), by the primaries and curves of the two standards. */
  private static final String GREEN = "144 255 60";

  @TempDir Path projects;

  @BeforeAll
  static void install() throws IOException {
    install("parent", Path.of("../pom.xml"), "pom");
    for (String module : List.of("proto", "engine", "client")) {
      String jar = "tristim-" + module + "-" + Release.VERSION + ".jar";
      install(module, Path.of("..", module, "pom.xml"), "pom");
      install(module, Path.of("..", module, "target", jar), "jar");
    }
  }

  private static void install(String module, Path file, String extension) throws IOException {
    String artifact = "tristim-" + module;
    Path folder = REPOSITORY.resolve("dev/tristim", artifact, Release.VERSION);
    Path copy = folder.resolve(artifact + "-" + Release.VERSION + "." + extension);
    Files.createDirectories(folder);
    Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
  }

  @Test
  void theEngineConvertsWithNoFlag() throws Exception {
    assertThat(buildAndRun("engine", Path.of(System.getProperty("java.home")))).isEqualTo(GREEN);
  }

  @Test
  void theClientConvertsOnJava17() throws Exception {
    Path jdk = Tools.require(jdk17(), "JDK 17");
    try (TristimServer server = TristimServer.builder().port(0).warmUp(false).start()) {
      assertThat(buildAndRun("client", jdk, "127.0.0.1:" + server.port())).isEqualTo(GREEN);
    }
  }

  private String buildAndRun(String name, Path jdk, String... arguments) throws Exception {
    Tools.run("cp", "-R", "src/test/consumers/.", projects.toString());
    Path project = projects.resolve(name);
    ProcessBuilder maven =
        new ProcessBuilder(
            Path.of(System.getProperty("maven.home"), "bin/mvn").toString(),
            "--batch-mode",
            "--quiet",
            "-Dmaven.cache=" + Path.of(System.getProperty("maven.cache")).toUri(),
            "-Dmaven.repo.local=" + REPOSITORY,
            "-Dtristim.version=" + Release.VERSION,
            "-Dmdep.outputFile=classpath",
            "org.apache.maven.plugins:maven-compiler-plugin:3.14.1:compile",
            "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath");
    maven.environment().put("JAVA_HOME", jdk.toString());
    Tools.run(maven.directory(project.toFile()));

    String jars = Files.readString(project.resolve("classpath"));
    String classPath = "target/classes" + File.pathSeparator + jars;
    ProcessBuilder java = new ProcessBuilder(jdk + "/bin/java", "-cp", classPath, "Main");
    java.command().addAll(List.of(arguments));
    return Tools.run(java.directory(project.toFile())).strip();
  }

  private static Optional<Path> jdk17() throws IOException {
    try (Stream<Path> homes = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      for (Path home : homes.filter(jdk -> Files.exists(jdk.resolve("bin/javac"))).toList()) {
        Path release = home.resolve("release");
        if (Files.exists(release) && Files.readString(release).contains("JAVA_VERSION=\"17")) {
          return Optional.of(home);
        }
      }
    }
    return Optional.empty();
  }
}
