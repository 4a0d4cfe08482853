package dev.tristim.loadtest.internal.bench;

import dev.tristim.loadtest.internal.traffic.GeneratedProfiles;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageOutputStream;
import org.jspecify.annotations.Nullable;

/** A temporary folder, with a press and an untagged picture of a given size. */
final class FileInputs implements AutoCloseable {
  private static final long SEED = 1931;
  private static final int GRAIN_CODES = 3;
  private static final float JPEG_QUALITY = 0.92f;

  private final Path folder = Files.createTempDirectory("tristim-");
  private final @Nullable Corpus corpus;

  /** Without a corpus, the picture and the press are made up. */
  FileInputs(@Nullable Corpus corpus) throws IOException {
    this.corpus = corpus;
  }

  Path resolve(String name) {
    return folder.resolve(name);
  }

  Path press() throws IOException {
    return Files.write(
        resolve("press.icc"),
        corpus == null
            ? GeneratedProfiles.press(0)
            : corpus.profile(Workload.YARDSTICK.profiles().getLast()).bytes());
  }

  Path png(int width, int height) throws IOException {
    Path file = resolve("picture.png");
    ImageIO.write(picture(width, height, SEED), "png", file.toFile());
    return file;
  }

  Path jpeg(int width, int height) throws IOException {
    return jpeg(width, height, SEED);
  }

  /** Each seed gives other grain. */
  Path jpeg(int width, int height, long seed) throws IOException {
    Path file = resolve("picture-" + seed + ".jpg");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (var out = new FileImageOutputStream(file.toFile())) {
      ImageWriteParam quality = writer.getDefaultWriteParam();
      quality.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      quality.setCompressionQuality(JPEG_QUALITY);
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture(width, height, seed), null, null), quality);
    } finally {
      writer.dispose();
    }
    return file;
  }

  /** The grain gives an enlarged picture the variety of colours that a camera would. */
  private BufferedImage picture(int width, int height, long seed) {
    var image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(
        corpus == null ? patches() : corpus.photo().image(), 0, 0, width, height, null);
    graphics.dispose();
    byte[] samples = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    var random = new SplittableRandom(seed);
    for (int i = 0; i < samples.length; i++) {
      int grain = random.nextInt(-GRAIN_CODES, GRAIN_CODES + 1);
      samples[i] = (byte) Math.clamp(Byte.toUnsignedInt(samples[i]) + grain, 0, 255);
    }
    return image;
  }

  /** Enlarged, these blend into each other. */
  private static BufferedImage patches() {
    var image = new BufferedImage(12, 8, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 12, 8, new SplittableRandom(SEED).ints(12 * 8).toArray(), 0, 12);
    return image;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
