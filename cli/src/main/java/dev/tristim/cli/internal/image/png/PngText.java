package dev.tristim.cli.internal.image.png;

import dev.tristim.cli.internal.image.Metadata;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.InflaterInputStream;

/** The text chunks of a PNG, of which one can hold XMP. */
final class PngText {
  private static final String XMP_KEYWORD = "XML:com.adobe.xmp\0";
  private static final int MAX_XMP_BYTES = 16 << 20;

  private PngText() {}

  static Metadata read(List<Png.Chunk> chunks, List<String> unreadExif) {
    Set<String> unread = new LinkedHashSet<>(unreadExif);
    byte[] xmp = null;
    for (Png.Chunk chunk : chunks) {
      if (!Set.of("tEXt", "zTXt", "iTXt").contains(chunk.type())) {
        continue;
      }
      String text = new String(chunk.bytes(), StandardCharsets.ISO_8859_1);
      if (xmp == null && chunk.type().equals("iTXt") && text.startsWith(XMP_KEYWORD)) {
        xmp = packet(chunk.bytes());
      } else if (!text.startsWith("date:") && !text.startsWith("Software\0")) {
        unread.add("text chunks");
      }
    }
    return new Metadata(xmp, List.of(), List.of(), 0, List.copyOf(unread));
  }

  /** After the keyword come a compression flag and method, a language and a translated keyword. */
  private static byte[] packet(byte[] chunk) {
    int start = XMP_KEYWORD.length() + 2;
    for (int zeros = 0; zeros < 2 && start < chunk.length; start++) {
      zeros += chunk[start] == 0 ? 1 : 0;
    }
    if (start >= chunk.length) {
      return new byte[0];
    }
    InputStream stored = new ByteArrayInputStream(chunk, start, chunk.length - start);
    try (InputStream in =
        chunk[XMP_KEYWORD.length()] == 0 ? stored : new InflaterInputStream(stored)) {
      return in.readNBytes(MAX_XMP_BYTES);
    } catch (IOException e) {
      return chunk; // Not XML, so it is reported as any damaged packet is.
    }
  }

  /** Returns the data of an iTXt chunk. */
  static byte[] xmpChunk(byte[] packet) {
    byte[] prefix = (XMP_KEYWORD + "\0\0\0\0").getBytes(StandardCharsets.ISO_8859_1);
    return ByteBuffer.allocate(prefix.length + packet.length).put(prefix).put(packet).array();
  }
}
