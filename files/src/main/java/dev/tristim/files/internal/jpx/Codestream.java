package dev.tristim.files.internal.jpx;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The main header of a codestream, and where the parts of each tile lie (annex A). */
final class Codestream {
  /** The markers SOC and SIZ. */
  static final long START = 0xff4fff51L;

  private static final int SOT = 0xff90;
  private static final int SOD = 0xff93;
  private static final int SOT_BYTES = 12;
  private static final int MOST_PARTS = 256;
  private static final int PART_BYTES = 256;

  /** The packets of a tile. Their headers are apart from their bodies if they were packed. */
  record TileData(Header header, ByteSource bodies, @Nullable ByteSource packedHeaders) {}

  private record Part(long header, long data, long end, @Nullable ByteSource packedHeaders) {}

  private final ByteSource source;
  private final Input in;
  private final Supervisor supervisor;
  private final Grid grid;
  private final Header main = new Header(null);
  private final Map<Integer, List<Part>> parts = new HashMap<>();

  Codestream(ByteSource source, Memory memory, Supervisor supervisor) throws IOException {
    this.source = source;
    this.supervisor = supervisor;
    in = new Input(source);
    Faults.require(in.u32(0) == START, "its codestream has no start marker");
    try {
      grid = Grid.read(in.fields(6, Math.max(0, in.u16(4) - 2)));
    } catch (BufferUnderflowException e) {
      throw Faults.damaged("its size is cut short");
    }
    long first = find(SOT, 2, source.size());
    Faults.require(first >= 0, "its main header is cut short");
    readSegments(main, 2, first, memory);
    findParts(first, memory);
    Faults.require(!parts.isEmpty(), "it ends before its first tile");
  }

  Grid grid() {
    return grid;
  }

  /** Reads the headers of a tile. One that the codestream lacks has no packets. */
  TileData tile(int index, Memory memory) throws IOException {
    Header header = new Header(main);
    List<ByteSource> bodies = new ArrayList<>();
    List<ByteSource> packed = new ArrayList<>();
    for (Part part : parts.getOrDefault(index, List.of())) {
      readSegments(header, part.header, part.data - 2, memory);
      bodies.add(source.part(part.data, part.end - part.data));
      if (part.packedHeaders != null) {
        packed.add(part.packedHeaders);
      }
    }
    packed.addAll(header.packedHeaders());
    return new TileData(header, joined(bodies), packed.isEmpty() ? null : joined(packed));
  }

  private static ByteSource joined(List<ByteSource> pieces) {
    return pieces.size() == 1 ? pieces.getFirst() : ByteSource.join(pieces);
  }

  /**
   * Stops at whatever is no tile-part. If that is damage, the tiles find that packets are missing.
   */
  private void findParts(long first, Memory memory) throws IOException {
    ByteSource packed = joined(main.packedHeaders());
    Input lengths = new Input(packed);
    long packedAt = 0;
    for (long at = first; in.u16(at) == SOT; ) {
      int tile = in.u16(at + 4);
      long length = in.u32(at + 6);
      long end = length == 0 ? source.size() : Math.min(source.size(), at + length);
      long data = find(SOD, at + SOT_BYTES, end);
      if (data < 0 && length != SOT_BYTES) {
        return;
      }
      ByteSource headers = null;
      if (packed.size() > 0) {
        headers = packed.part(packedAt + 4, lengths.u32(packedAt));
        packedAt += 4 + headers.size();
      }
      if (data >= 0) {
        memory.reserve("the index of a JPEG 2000 image", PART_BYTES);
        List<Part> ofTile = parts.computeIfAbsent(tile, _ -> new ArrayList<>());
        Faults.require(ofTile.size() < MOST_PARTS, "a tile has more than 256 parts");
        ofTile.add(new Part(at + SOT_BYTES, data + 2, end, headers));
      }
      at = end;
    }
  }

  /** Steps over marker segments, and returns the offset of a marker, or -1. */
  private long find(int marker, long from, long end) throws IOException {
    for (long at = from; at + 2 <= end; at = after(at)) {
      supervisor.checkpoint();
      if (in.u16(at) == marker) {
        return at;
      }
      if (in.u8(at) != 0xff || (!standsAlone(at) && in.u16(at + 2) < 2)) {
        break;
      }
    }
    return -1;
  }

  private void readSegments(Header header, long from, long end, Memory memory) throws IOException {
    for (long at = from; at < end; at = after(at)) {
      supervisor.checkpoint();
      if (!standsAlone(at)) {
        header.read(in, at, memory);
      }
    }
  }

  private long after(long at) throws IOException {
    return at + 2 + (standsAlone(at) ? 0 : in.u16(at + 2));
  }

  /** The markers from FF30 to FF3F have no segment (A.1.3). */
  private boolean standsAlone(long at) throws IOException {
    return in.u16(at) >> 4 == 0xff3;
  }
}
