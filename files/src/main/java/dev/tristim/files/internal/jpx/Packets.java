package dev.tristim.files.internal.jpx;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the packet headers of a tile, and tells each code-block where its bytes lie (B.9, B.10).
 */
final class Packets {
  private static final int SOP = 0xff91;
  private static final int EPH = 0xff92;
  private static final int SOP_BYTES = 6;

  /** A magnitude must fit an int, with one more bit for the middle of its interval. */
  private static final int MOST_PLANES = 30;

  private record Piece(CodeBlock block, int length, int passes) {}

  private final Input bodies;
  private final Input headers;
  private final boolean packed;
  private final HeaderBits bits;
  private final Memory memory;
  private final Supervisor supervisor;
  private final List<Piece> announced = new ArrayList<>();
  private long bodyAt;
  private long headerAt;

  Packets(Input bodies, @Nullable ByteSource packedHeaders, Memory memory, Supervisor supervisor) {
    this.bodies = bodies;
    this.memory = memory;
    this.supervisor = supervisor;
    packed = packedHeaders != null;
    headers = packedHeaders == null ? bodies : new Input(packedHeaders);
    bits = new HeaderBits(headers);
  }

  /** Reads until the data ends or makes no sense, and tells whether every packet was there. */
  boolean read(Header header, List<Precinct> precincts) throws IOException {
    for (Progression progression : header.progressions()) {
      supervisor.checkpoint();
      int layerEnd = Math.min(header.layers(), progression.layerEnd());
      for (List<Precinct> run : progression.runs(precincts)) {
        int first = run.stream().mapToInt(p -> p.layer).min().orElseThrow();
        for (int layer = first; layer < layerEnd; layer++) {
          for (Precinct precinct : run) {
            if (precinct.layer == layer && !readPacket(precinct)) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  private boolean readPacket(Precinct precinct) throws IOException {
    supervisor.checkpoint();
    if (bodies.u16(bodyAt) == SOP && bodies.u16(bodyAt + 2) == SOP_BYTES - 2) {
      bodyAt += SOP_BYTES;
    }
    bits.moveTo(packed ? headerAt : bodyAt);
    announced.clear();
    if (bits.bit() == 1) {
      for (Precinct.Share share : precinct.shares()) {
        if (!readShare(share, precinct.layer)) {
          return false;
        }
      }
    }
    precinct.layer++;
    headerAt = bits.end();
    if (headerAt > headers.size()) {
      return false;
    }
    headerAt += headers.u16(headerAt) == EPH ? 2 : 0;
    bodyAt = packed ? bodyAt : headerAt;
    for (Piece piece : announced) {
      // The passes of a piece that is cut short would decode to noise.
      if (bodyAt + piece.length > Math.min(bodies.size(), Integer.MAX_VALUE)) {
        return false;
      }
      piece.block.add((int) bodyAt, piece.length, piece.passes);
      bodyAt += piece.length;
    }
    return true;
  }

  private boolean readShare(Precinct.Share share, int layer) throws IOException {
    Band band = share.band();
    Area cells = share.cells();
    for (int y = 0; y < cells.height(); y++) {
      for (int x = 0; x < cells.width(); x++) {
        CodeBlock block = band.block(cells.x0() + x, cells.y0() + y);
        if (block == null) {
          int level = share.firstLayers().levelNotBelow(layer + 1, x, y, bits);
          if (level != TagTree.BELOW) {
            x |= (1 << level) - 1; // No code-block under that node has begun.
            continue;
          }
          int planes = band.planes() - share.zeroPlanes().value(band.planes(), x, y, bits);
          if (planes > MOST_PLANES) {
            throw Faults.unsupported("coefficients of more than " + MOST_PLANES + " bits");
          }
          memory.reserve(Tile.SUBJECT, CodeBlock.BYTES);
          block = new CodeBlock(planes);
          band.put(cells.x0() + x, cells.y0() + y, block);
        } else if (bits.bit() == 0) {
          continue;
        }
        if (!readLengths(block, band.style())) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean readLengths(CodeBlock block, Style style) throws IOException {
    int end = block.passes + readPassCount();
    while (block.lengthBits < Integer.SIZE && bits.bit() == 1) {
      block.lengthBits++;
    }
    if (end > 3 * block.planes - 2) {
      return false;
    }
    while (block.passes < end) {
      int passes = Math.min(end, style.segmentEnd(block.passes)) - block.passes;
      int width = block.lengthBits + 31 - Integer.numberOfLeadingZeros(passes);
      if (width >= Integer.SIZE) {
        return false;
      }
      memory.reserve(Tile.SUBJECT, CodeBlock.PIECE_BYTES);
      announced.add(new Piece(block, bits.bits(width), passes));
      block.passes += passes;
    }
    return true;
  }

  /** Table B.4. */
  private int readPassCount() throws IOException {
    if (bits.bit() == 0) {
      return 1;
    }
    if (bits.bit() == 0) {
      return 2;
    }
    int few = bits.bits(2);
    if (few < 3) {
      return 3 + few;
    }
    int more = bits.bits(5);
    return more < 31 ? 6 + more : 37 + bits.bits(7);
  }
}
