package dev.tristim.files.internal.pdf.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.InkRules;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.ColorRules;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.job.Converter;
import dev.tristim.job.JobContext;
import dev.tristim.job.ParallelConverter;
import dev.tristim.job.route.DeviceProfile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSStream;
import org.assertj.core.data.Offset;

/** Converts the images of a made PDF to FOGRA39. What is written is decoded by PDFBox. */
final class ImageRig {
  private static final Transform ENGINE =
      Transform.compile(
          Link.of(Profile.builtIn("srgb"), Profile.builtIn("fogra39")),
          PixelFormat.FLOAT32,
          PixelFormat.FLOAT32);
  private static final Converter CONVERTER = new ParallelConverter(Runnable::run, 1 << 27);
  private static final DeviceProfile PRESS = DeviceProfile.builtIn("fogra39");

  final MadePdf pdf = new MadePdf().page("", "");
  final List<Notice> notices = new ArrayList<>();
  boolean lossless;
  InkRules inkRules = InkRules.NONE;
  long budget = 80 << 20;

  /** An open document. */
  record Open(PdfFile file, Images images, Separator separator) {
    COSStream stream(String reference) {
      return (COSStream) MadePdf.object(file, reference);
    }

    Images.Converted convert(String reference) {
      return images.convert(stream(reference), null, separator, Rendering.UNSTATED);
    }
  }

  String image(int width, int height, int bits, String entries, byte[] data) {
    return pdf.stream(
        "/Subtype/Image/Width %d/Height %d/BitsPerComponent %d %s"
            .formatted(width, height, bits, entries),
        data);
  }

  Open open() {
    JobContext context =
        new JobContext(Profile::builtIn, CONVERTER, () -> budget, () -> {}, notices::add);
    PdfFile file = pdf.open();
    Memory memory = new Memory(budget);
    ColorRules rules =
        new ColorRules(
            List.of(), PRESS, null, Map.of(), null, null, null, inkRules, false, List.of());
    return new Open(
        file,
        new Images(file.streams(), context, memory, lossless, 95),
        Separator.of(rules, file.streams(), context, new Memory(80 << 20)));
  }

  Images.Converted convert(int width, int height, int bits, String entries, byte[] data) {
    String image = image(width, height, bits, entries, data);
    return open().convert(image);
  }

  List<String> warnings() {
    return notices.stream()
        .filter(notice -> notice.severity() != Notice.Severity.NOTE)
        .map(Notice::code)
        .toList();
  }

  static byte[] bytes(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  /** Returns the engine's inks, from 0 to 255, for sRGB values from 0 to 255. */
  static double[] inks(double... rgb) {
    ByteBuffer in = ByteBuffer.allocate(4 * rgb.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(rgb).forEach(value -> in.putFloat((float) (value / 255)));
    FloatBuffer out =
        ByteBuffer.wrap(ENGINE.apply(in.array())).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    return IntStream.range(0, out.limit()).mapToDouble(i -> 255.0 * out.get(i)).toArray();
  }

  static double highestInk(byte[] cmyk) {
    return IntStream.range(0, cmyk.length / 4)
            .map(pixel -> IntStream.range(0, 4).map(c -> cmyk[4 * pixel + c] & 0xFF).sum())
            .max()
            .orElseThrow()
        / 2.55;
  }

  static byte[] decoded(COSStream stream) throws IOException {
    try (InputStream in = stream.createInputStream()) {
      return in.readAllBytes();
    }
  }

  static byte[] encoded(COSStream stream) throws IOException {
    try (InputStream in = stream.createRawInputStream()) {
      return in.readAllBytes();
    }
  }

  static void assertNear(Images.Converted image, double[] expected) throws IOException {
    assertNear(decoded(image.stream()), expected, 1.5);
  }

  static void assertNear(byte[] actual, double[] expected, double codes) {
    assertThat(actual).hasSize(expected.length);
    int worst =
        IntStream.range(0, actual.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs((actual[i] & 0xFF) - expected[i])))
            .orElseThrow();
    assertThat((double) (actual[worst] & 0xFF))
        .as("sample %d", worst)
        .isCloseTo(expected[worst], Offset.offset(codes));
  }
}
