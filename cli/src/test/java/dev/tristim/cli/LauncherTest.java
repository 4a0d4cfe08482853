package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a toy checkout, with scripts that stand in for Maven and the JDK. */
@Timeout(60)
class LauncherTest {
  @TempDir Path folder;

  @BeforeEach
  void makeCheckout() throws IOException {
    for (String script : List.of("tristim", "deploy/archive/lib/java.sh")) {
      write("check out/" + script, Files.readString(Path.of("..", script)));
    }
    write("check out/pom.xml", "<module>loadtest</module>\n");
    write("check out/.mvn/jvm.config", "");
    write("check out/loadtest/pom.xml", "");
    write("check out/loadtest/src/main/A.java", "a");
    write("check out/loadtest/src/main/B.java", "b");
    write("jdk/release", "JAVA_VERSION=\"25.0.1\"");
    write("jdk/bin/javac", "");
    write(
        "jdk/bin/java",
        """
        #!/bin/bash
        printf '%s\\n' "pid $$" "in $PWD" "$@"
        while [[ $1 != -cp ]]; do shift; done
        cat "${2%%:*}"
        """);
    write(
        "bin/mvn",
        """
        #!/bin/bash
        echo built >> "$BUILDS"
        echo "Maven speaks"
        [[ ! -e loadtest/src/main/Broken.java ]] || exit 1
        sleep 0.2
        mkdir -p loadtest/target/dependency
        touch loadtest/target/dependency/library.jar
        echo "jar of $(cat loadtest/src/main/*)" > loadtest/target/app.jar
        """);
    Files.createSymbolicLink(folder.resolve("bin/tristim"), Path.of("../check out/tristim"));
  }

  @Test
  void becomesTheJvmInTheCallersFolderWithItsArgumentsAndOptions() throws Exception {
    Process process = start("two words", "*");

    Run run = finish(process);

    assertThat(run.succeeded()).isEmpty();
    assertThat(run.out().lines())
        .startsWith("pid " + process.pid(), "in " + folder.toRealPath())
        .containsSequence("-Xmx1g", "-Dglob=*")
        .endsWith("dev.tristim.cli.Main", "two words", "*", "jar of ab");
  }

  @Test
  void buildsOnceForCallersAtTheSameTimeAndAgainOnlyAfterAChange() throws Exception {
    for (Process process : List.of(start(), start(), start())) {
      assertThat(finish(process).out()).contains("jar of ab");
    }
    assertThat(finish(start()).out()).contains("jar of ab");
    assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(1);

    write("check out/loadtest/src/main/A.java", "c");
    assertThat(finish(start()).out()).contains("jar of cb");
    Files.delete(folder.resolve("check out/loadtest/src/main/A.java"));
    assertThat(finish(start()).out()).contains("jar of b");
  }

  @Test
  void leavesOutTheOptimisingJitOnlyForAShortConversion() throws Exception {
    write("small.jpg", "");
    try (var large = new RandomAccessFile(folder.resolve("large.tif").toFile(), "rw")) {
      large.setLength(49 << 20);
    }
    String flag = "-XX:TieredStopAtLevel=1";

    assertThat(finish(start("convert", "small.jpg", "large.tif")).out()).contains(flag);
    assertThat(finish(start("convert", "small.jpg", "large.tif", "out/")).out())
        .doesNotContain(flag);
    assertThat(finish(start("convert", "small.jpg", "a.tif", "--ink-limit=280")).out())
        .doesNotContain(flag);
    assertThat(finish(start("serve", "small.jpg")).out()).doesNotContain(flag);

    write("small.pdf", "");
    Files.write(folder.resolve("book.PDF"), new byte[7 << 20]);
    assertThat(finish(start("convert", "small.pdf", "a.pdf")).out()).contains(flag);
    assertThat(finish(start("convert", "book.PDF", "out/")).out()).doesNotContain(flag);
  }

  @Test
  void showsAFailedBuildAndRunsNothing() throws Exception {
    finish(start()).succeeded();
    write("check out/loadtest/src/main/Broken.java", "");

    assertThat(finish(start()))
        .isEqualTo(new Run(1, "", "Maven speaks\ntristim: the build failed\n"));
  }

  @Test
  void takesOverTheLockOfAKilledBuild() throws Exception {
    Process gone = new ProcessBuilder("true").start();
    gone.waitFor();
    Path cache = Files.createDirectory(folder.resolve("check out/.tristim"));
    Files.createSymbolicLink(cache.resolve("lock"), Path.of(Long.toString(gone.pid())));

    assertThat(finish(start()).out()).contains("jar of ab");
  }

  private Process start(String... args) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(folder.resolve("bin/tristim").toString()), Stream.of(args))
                .toList());
    Map<String, String> environment = builder.environment();
    environment.put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    environment.put("JAVA_HOME", folder.resolve("jdk").toString());
    environment.put("JAVA_OPTS", "-Xmx1g -Dglob=*");
    environment.put("BUILDS", folder.resolve("builds").toString());
    return builder.directory(folder.toFile()).start();
  }

  private static Run finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  private void write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
