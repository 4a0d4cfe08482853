package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.cli.internal.convert.OutputImage;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.image.Placement;
import dev.tristim.cli.internal.image.StripReader;
import dev.tristim.cli.internal.image.Tagging;
import dev.tristim.cli.internal.image.jpeg.JpegReader;
import dev.tristim.cli.internal.image.png.PngReader;
import dev.tristim.cli.internal.image.tiff.TiffReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A whole image in memory, with what its reader had to say. */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record Picture(ImageHeader header, byte[] pixels, List<String> warnings) {
  public static Picture read(Path file) throws IOException {
    List<String> warnings = new ArrayList<>();
    String name = file.toString();
    try (StripReader reader =
        name.endsWith(".png")
            ? new PngReader(file, warnings::add)
            : name.endsWith(".jpg")
                ? new JpegReader(file, warnings::add)
                : new TiffReader(file, warnings::add)) {
      ByteArrayOutputStream pixels = new ByteArrayOutputStream();
      int height = reader.header().height();
      for (int top = 0; top < height; top += 7) {
        pixels.write(reader.read(Math.min(7, height - top)));
      }
      return new Picture(reader.header(), pixels.toByteArray(), warnings);
    }
  }

  /** Returns one row of the given samples. */
  public static Picture of(Layout layout, int... samples) {
    return of(samples.length / layout.channels(), 1, layout, i -> samples[i]);
  }

  /** Returns smooth waves, which differ from channel to channel. */
  public static Picture waves(int width, int height, Layout layout) {
    return of(
        width,
        height,
        layout,
        i -> {
          int pixel = i / layout.channels();
          int y = pixel / width;
          double phase = pixel % width / 40.0 + y / 30.0 + i % layout.channels() * 1.3;
          return (int) (layout.fullScale() * (0.5 + 0.4 * Math.sin(phase)));
        });
  }

  private static Picture of(int width, int height, Layout layout, IntUnaryOperator sampleAt) {
    ByteBuffer pixels = ByteBuffer.allocate(width * height * layout.bytesPerPixel());
    for (int i = 0; pixels.hasRemaining(); i++) {
      layout.put(pixels, sampleAt.applyAsInt(i));
    }
    return new Picture(
        new ImageHeader(width, height, layout, new Tagging.Untagged(), Placement.DEFAULT),
        pixels.array(),
        List.of());
  }

  public Picture tagged(byte[] profile) {
    return with(new Tagging.Embedded(profile), header.placement());
  }

  public Picture placed(Placement placement) {
    return with(header.tagging(), placement);
  }

  private Picture with(Tagging tagging, Placement placement) {
    return new Picture(
        new ImageHeader(header.width(), header.height(), header.layout(), tagging, placement),
        pixels,
        warnings);
  }

  public Path write(Path file) {
    new OutputImage(file).write(header, writer -> writer.write(pixels));
    return file;
  }

  public byte[] profile() {
    return ((Tagging.Embedded) header.tagging()).profile();
  }

  public int[] samples() {
    return samples(pixels);
  }

  private int[] samples(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return IntStream.range(0, bytes.length * 8 / header.layout().depth())
        .map(_ -> header.layout().get(in))
        .toArray();
  }

  /** Compares with pixels of the same layout. */
  public IntSummaryStatistics differenceFrom(byte[] other) {
    assertThat(other.length).isEqualTo(pixels.length);
    int[] ours = samples();
    int[] theirs = samples(other);
    return IntStream.range(0, ours.length)
        .map(i -> Math.abs(ours[i] - theirs[i]))
        .summaryStatistics();
  }
}
