package dev.tristim.cli.internal;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** What the launcher runs while the JVM records the class cache of {@code convert}. */
public final class Training {
  private static final List<String> TAGS = List.of("A2B0", "A2B1", "B2A0", "B2A1");
  private static final int TAG_BYTES = 1024;
  private static final int GRID = 3;

  private Training() {}

  /** Takes a PNG and an empty folder, and reads and writes each usual format there. */
  public static void main(String[] args) throws IOException {
    String press = Files.write(Path.of(args[1], "press.icc"), press()).toString();
    String jpeg = Path.of(args[1], "a.jpg").toString();
    String tiff = Path.of(args[1], "b.tif").toString();
    convert(args[0], jpeg, "--to", "adobe-rgb");
    convert(args[0], tiff, "--to", press);
    convert(jpeg, tiff, "--to", press, "--intent", "relative", "--bpc");
    convert(jpeg, tiff, args[1], "--to=srgb", "--format=png");
    Path pdf = Files.write(Path.of(args[1], "c.pdf"), pdf(Files.readAllBytes(Path.of(jpeg))));
    convert(pdf.toString(), Path.of(args[1], "d.pdf").toString(), "--to", "fogra39");
  }

  /** Returns a page with text, a fill, a gradient, a transparent form, a JPEG and plain samples. */
  private static byte[] pdf(byte[] jpeg) throws IOException {
    BufferedImage picture = ImageIO.read(new ByteArrayInputStream(jpeg));
    String image = "/Subtype/Image/ColorSpace/DeviceRGB/BitsPerComponent 8";
    List<String> objects =
        List.of(
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Count 1/Kids[3 0 R]>>",
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Contents 4 0 R/Resources<<"
                + "/XObject<</F 5 0 R/J 6 0 R/I 7 0 R>>/Shading<</S 8 0 R>>/ExtGState<</G<</ca .5>>>>>>>>",
            stream("", "q 1 0 0 rg 0 0 5 5 re f BT 0 g (a) Tj ET /S sh /J Do /I Do /G gs /F Do Q"),
            stream(
                "/Subtype/Form/BBox[0 0 9 9]/Group<</S/Transparency/CS/DeviceRGB>>",
                "0 0 1 1 re f"),
            stream(
                image
                    + "/Filter/DCTDecode/Width "
                    + picture.getWidth()
                    + "/Height "
                    + picture.getHeight(),
                new String(jpeg, StandardCharsets.ISO_8859_1)),
            stream(image + "/Width 1/Height 1/Filter/ASCIIHexDecode", "4080c0>"),
            "<</ShadingType 2/ColorSpace/DeviceRGB/Coords[0 0 9 0]"
                + "/Function<</FunctionType 2/Domain[0 1]/N 1/C0[1 0 0]/C1[0 0 1]>>>>");
    StringBuilder file = new StringBuilder("%PDF-1.4\n");
    StringBuilder table = new StringBuilder("xref\n1 " + objects.size() + "\n");
    for (int i = 0; i < objects.size(); i++) {
      table.append(String.format(Locale.ROOT, "%010d 00000 n \n", file.length()));
      file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    table.append("trailer\n<</Size 9/Root 1 0 R>>\nstartxref\n").append(file.length());
    return file.append(table).append("\n%%EOF\n").toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static String stream(String entries, String data) {
    return "<<" + entries + "/Length " + data.length() + ">>\nstream\n" + data + "\nendstream";
  }

  private static void convert(String... words) {
    String[] command = Stream.concat(Stream.of("convert"), Stream.of(words)).toArray(String[]::new);
    StringWriter said = new StringWriter();
    if (TristimCommand.run(new PrintWriter(said), new PrintWriter(said), command) != 0) {
      throw new IllegalStateException(said.toString());
    }
  }

  /**
   * No built-in is a press. This has the form of one (ICC.1, 7.2 and lut16Type), and no true
   * colours.
   */
  private static byte[] press() {
    ByteBuffer file = ByteBuffer.allocate((1 + TAGS.size()) * TAG_BYTES);
    file.putInt(file.capacity())
        .putInt(8, 0x0210_0000)
        .put(12, ascii("prtrCMYKLab "))
        .put(36, ascii("acsp"));
    file.position(68).putInt(0xF6D6).putInt(0x10000).putInt(0xD32D);
    file.position(128).putInt(TAGS.size());
    for (int i = 0; i < TAGS.size(); i++) {
      int offset = (1 + i) * TAG_BYTES;
      boolean fromInks = TAGS.get(i).startsWith("A");
      int size = putTable(file.slice(offset, TAG_BYTES), fromInks ? 4 : 3, fromInks ? 3 : 4);
      file.put(ascii(TAGS.get(i))).putInt(offset).putInt(size);
    }
    return file.array();
  }

  private static int putTable(ByteBuffer tag, int inputs, int outputs) {
    tag.put(ascii("mft2"))
        .putInt(0)
        .put((byte) inputs)
        .put((byte) outputs)
        .put((byte) GRID)
        .put((byte) 0);
    for (int i = 0; i < 9; i++) {
      tag.putInt(i % 4 == 0 ? 0x10000 : 0);
    }
    tag.putShort((short) 3).putShort((short) 3);
    putCurves(tag, inputs);
    for (int i = 0; i < Math.powExact(GRID, inputs) * outputs; i++) {
      tag.putShort((short) (0xA000 - 64 * i));
    }
    putCurves(tag, outputs);
    return tag.position();
  }

  private static void putCurves(ByteBuffer tag, int count) {
    for (int i = 0; i < count; i++) {
      tag.putShort((short) 0).putShort((short) 0x7000).putShort((short) 0xFFFF);
    }
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
