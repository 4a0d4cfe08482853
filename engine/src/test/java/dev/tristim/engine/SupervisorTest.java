package dev.tristim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SupervisorTest {
  private static final Link LINK = Link.of(Profile.builtIn("srgb"), Profile.builtIn("lab"));

  @Test
  void itStopsEachKindOfWorkAndLeavesTheTransformSound() {
    Transform transform = Transform.compile(LINK, PixelFormat.UINT8, PixelFormat.UINT8);
    Supervisor stop =
        () -> {
          throw new CancellationException();
        };
    List<Supplier<?>> work =
        List.of(
            () -> Transform.compile(LINK),
            () -> LinkExport.of(LINK, FileFormat.ICC, 0),
            transform::measureError,
            () -> transform.apply(new byte[3]));

    for (Supplier<?> piece : work) {
      assertThatThrownBy(() -> stop.supervise(piece)).isInstanceOf(CancellationException.class);
    }

    assertThat(transform.apply(new byte[] {-1, -1, -1})).containsExactly(255, 128, 128);
  }

  @Test
  void itHearsOfATableBeforeItIsBaked() {
    List<Long> tables = new ArrayList<>();
    Supervisor listener =
        new Supervisor() {
          @Override
          public void checkpoint() {}

          @Override
          public void beforeBaking(long values) {
            tables.add(values);
          }
        };

    listener.supervise(() -> LinkExport.of(LINK, FileFormat.ICC, 5));

    assertThat(tables).containsExactly(5L * 5 * 5 * 3);
  }
}
