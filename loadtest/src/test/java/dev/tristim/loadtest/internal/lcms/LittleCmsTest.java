package dev.tristim.loadtest.internal.lcms;

import static dev.tristim.engine.Intent.RELATIVE_COLORIMETRIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.PixelFormat;
import dev.tristim.loadtest.Available;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LittleCmsTest {
  private static final LcmsFormat RGB = new LcmsFormat("RGB", 3, PixelFormat.UINT8);
  private static final LcmsFormat LAB = new LcmsFormat("Lab", 3, PixelFormat.UINT8);

  @Test
  void aMissingLibrarySaysHowToInstallIt() {
    assertThatThrownBy(() -> new LittleCms("liblcms2-absent.so"))
        .isInstanceOf(LcmsException.class)
        .hasMessageContainingAll("liblcms2-absent.so", "apt-get install liblcms2-2");
  }

  @Test
  void convertsWhiteAndBlackToLab() {
    try (LcmsTransform transform = srgbToLab()) {
      assertThat(transform.apply(new byte[] {-1, -1, -1, 0, 0, 0}))
          .containsExactly(255, 128, 128, 0, 128, 128);
    }
  }

  @Test
  void aRefusalCarriesLittleCmsOwnReason() {
    LittleCms lcms = Available.littleCms();
    List<byte[]> files = List.of(lcms.srgbProfile(), new byte[200]);
    assertThatThrownBy(() -> lcms.link(files, RELATIVE_COLORIMETRIC, RGB, RGB, Set.of()))
        .isInstanceOf(LcmsException.class)
        .hasMessageContaining("not an ICC profile");
  }

  @Test
  void aShortBufferNeverReachesNativeCode() {
    try (Arena arena = Arena.ofConfined();
        LcmsTransform transform = srgbToLab()) {
      assertThatThrownBy(() -> transform.apply(arena.allocate(6), arena.allocate(3)))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  private static LcmsTransform srgbToLab() {
    LittleCms lcms = Available.littleCms();
    return lcms.link(
        List.of(lcms.srgbProfile(), lcms.labProfile()), RELATIVE_COLORIMETRIC, RGB, LAB, Set.of());
  }
}
