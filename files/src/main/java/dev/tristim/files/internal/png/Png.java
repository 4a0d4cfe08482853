package dev.tristim.files.internal.png;

import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.Cursor;
import dev.tristim.files.internal.io.Memory;
import java.io.ByteArrayInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The container of PNG: a signature, then chunks with checksums. */
final class Png {
  static final int COLOR_FLAG = 2;
  static final int ALPHA_FLAG = 4;
  static final int PALETTE_TYPE = 3;
  static final int MAX_DEFLATE_RATIO = 1032;

  static final long SIGNATURE = 0x89504E470D0A1A0AL;

  private static final int CHUNK_OVERHEAD = 160;
  private static final Set<String> USED =
      Set.of(
          "IHDR", "PLTE", "tRNS", "acTL", "eXIf", "pHYs", "iCCP", "cICP", "sRGB", "gAMA", "cHRM",
          "tEXt", "zTXt", "iTXt");

  private Png() {}

  record Chunk(String type, ByteBuffer data) {
    byte[] bytes() {
      byte[] bytes = new byte[data.limit()];
      data.get(0, bytes);
      return bytes;
    }

    /** Returns the data, with no copy. */
    InputStream stream() {
      return new ByteArrayInputStream(data.array(), data.arrayOffset(), data.limit());
    }
  }

  /** The start of a chunk. Its data and checksum are known to follow. */
  record Start(String type, long length) {
    /** Returns nothing at the end of the image. */
    static @Nullable Start read(Cursor in) throws IOException {
      if (in.remaining() == 0) {
        return null;
      }
      long length = in.remaining() < 12 ? Long.MAX_VALUE : in.readUnsignedInt();
      if (length > in.remaining() - 8) {
        throw new ImageException("the file is cut short");
      }
      String type = in.name(4);
      return type.equals("IEND") ? null : new Start(type, length);
    }

    CRC32 newChecksum() {
      CRC32 crc = new CRC32();
      crc.update(type.getBytes(StandardCharsets.ISO_8859_1));
      return crc;
    }

    /** Reads the checksum that follows the data. */
    void verify(Cursor in, CRC32 crc) throws IOException {
      if (in.readInt() != (int) crc.getValue() && affectsPicture(type)) {
        throw new ImageException("the " + type + " chunk is damaged: its checksum is wrong");
      }
    }
  }

  /** Returns the chunks that are used, but for the pixels, and checks the others. */
  static List<Chunk> chunks(Cursor in, Memory memory) throws IOException {
    if (in.remaining() < Long.BYTES || in.readLong() != SIGNATURE) {
      throw new ImageException("the PNG signature is damaged, as by a transfer in text mode");
    }
    List<Chunk> chunks = new ArrayList<>();
    byte[] scratch = new byte[1 << 12];
    for (Start start = Start.read(in); start != null; start = Start.read(in)) {
      if (start.type.equals("IDAT")) {
        in.pass(start.length + 4);
        continue;
      }
      boolean used = USED.contains(start.type);
      byte[] data =
          used
              ? new byte
                  [memory.take("the metadata", (double) start.length + CHUNK_OVERHEAD)
                      - CHUNK_OVERHEAD]
              : scratch;
      CRC32 crc = start.newChecksum();
      for (long left = start.length; left > 0; left -= data.length) {
        int count = (int) Math.min(left, data.length);
        in.readFully(data, 0, count);
        crc.update(data, 0, count);
      }
      start.verify(in, crc);
      if (used) {
        chunks.add(new Chunk(start.type, ByteBuffer.wrap(data)));
      } else if (Character.isUpperCase(start.type.charAt(0))) {
        throw new ImageException("PNG with a " + start.type + " chunk is not supported");
      }
    }
    return chunks;
  }

  private static boolean affectsPicture(String type) {
    return !Set.of("tEXt", "zTXt", "iTXt", "tIME").contains(type);
  }

  static void writeSignature(DataOutputStream out) throws IOException {
    out.writeLong(SIGNATURE);
  }

  static void writeChunk(DataOutputStream out, String type, byte[] data) throws IOException {
    byte[] name = type.getBytes(StandardCharsets.ISO_8859_1);
    CRC32 crc = new CRC32();
    crc.update(name);
    crc.update(data);
    out.writeInt(data.length);
    out.write(name);
    out.write(data);
    out.writeInt((int) crc.getValue());
  }
}
