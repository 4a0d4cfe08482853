package dev.tristim.files.internal.pdf.image;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import org.apache.pdfbox.cos.COSArray;
import org.jspecify.annotations.Nullable;

/** Reads a soft mask alongside its image. One of another size gives its nearest samples. */
final class Opacity {
  private final Samples mask;
  private final Layout layout;
  private final Layout image;
  private final Decode decode;
  private final Supervisor supervisor;
  private byte[] row = new byte[0];
  private int maskRows;
  private int imageRows;

  Opacity(
      Samples mask, @Nullable COSArray decode, Layout image, Supervisor supervisor, Memory memory)
      throws IOException {
    this.supervisor = supervisor;
    this.mask = mask;
    this.image = image;
    layout = mask.layout();
    this.decode = Decode.ofUnits(decode, layout.with(1, layout.bits()));
    layout.reserve(2, memory);
  }

  /** Returns the opacities that some samples stand for. */
  static float[] of(byte[] samples, Layout layout) {
    float[] alpha = new float[samples.length / layout.sampleBytes()];
    for (int i = 0; i < alpha.length; i++) {
      alpha[i] = (float) layout.get(samples, i) / layout.maxCode();
    }
    return alpha;
  }

  /** Returns the opacity of each pixel in the image's next rows. */
  float[] read(int rows) throws IOException {
    float[] alpha = new float[rows * image.width()];
    for (int y = 0; y < rows; y++, imageRows++) {
      for (; maskRows <= (imageRows + 0.5) * layout.height() / image.height(); maskRows++) {
        supervisor.checkpoint();
        row = mask.read(1).colors();
      }
      for (int x = 0; x < image.width(); x++) {
        int column = (int) ((x + 0.5) * layout.width() / image.width());
        alpha[y * image.width() + x] =
            decode.value(0, layout.get(row, column * layout.components()));
      }
    }
    return alpha;
  }
}
