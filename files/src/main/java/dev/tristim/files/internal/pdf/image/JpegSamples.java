package dev.tristim.files.internal.pdf.image;

import dev.tristim.engine.Notice;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.jpeg.EmbeddedJpeg;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

/** The samples of DCTDecode (7.4.8). */
record JpegSamples(EmbeddedJpeg jpeg) implements Samples {
  private static final COSName COLOR_TRANSFORM = COSName.getPDFName("ColorTransform");

  static JpegSamples open(
      ByteSource data,
      COSDictionary image,
      COSDictionary parameters,
      Memory memory,
      Consumer<Notice> notices)
      throws IOException {
    int transform = parameters.getInt(COLOR_TRANSFORM, -1);
    return new JpegSamples(
        new EmbeddedJpeg(
            data,
            image.getInt(COSName.WIDTH),
            image.getInt(COSName.HEIGHT),
            transform < 0 ? Optional.empty() : Optional.of(transform != 0),
            memory,
            notices));
  }

  @Override
  public Layout layout() {
    return new Layout(jpeg.width(), jpeg.height(), jpeg.components(), Byte.SIZE);
  }

  @Override
  public Strip read(int rows) throws IOException {
    return new Strip(jpeg.read(rows), null, 0);
  }

  @Override
  public void close() {
    jpeg.close();
  }
}
