package dev.tristim.server.internal.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReloadingTest {
  @Test
  void keepsTheOldValueWhileTheFileIsBrokenOrGone(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("tokens"), "first");
    Reloading<Tokens> tokens =
        new Reloading<>("tokens", List.of(file), texts -> new Tokens(texts.getFirst()));

    Files.writeString(file, "two words");
    tokens.refresh();
    assertThat(tokens.get().accept("first")).isTrue();

    Files.delete(file);
    tokens.refresh();
    assertThat(tokens.get().accept("first")).isTrue();

    Files.writeString(file, "second");
    tokens.refresh();
    assertThat(tokens.get().accept("first")).isFalse();
    assertThat(tokens.get().accept("second")).isTrue();
  }
}
