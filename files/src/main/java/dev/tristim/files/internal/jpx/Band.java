package dev.tristim.files.internal.jpx;

import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The coefficients of a sub-band, of which one row of code-blocks is decoded at a time. */
final class Band implements Rows {
  // Bit 0 of an orientation is set if the band is high-pass across, and bit 1 if it is down.
  static final int LL = 0;
  static final int HL = 1;
  static final int LH = 2;
  static final int HH = 3;

  /** What the bands of one component of a tile share. */
  record Coding(
      Style style,
      Quantization quantization,
      int regionShift,
      int depth,
      Input data,
      BlockDecoder decoder) {}

  private final Coding coding;
  private final Area area;
  private final int orientation;
  private final int planes;
  private final float halfStep;
  private final int blockWidth;
  private final int blockHeight;
  private final Area cells;
  private final @Nullable CodeBlock[] blocks;
  private final float[][] rows;
  private int top;
  private int bottom;
  private int y;

  Band(Coding coding, Area area, int resolution, int orientation, Memory memory)
      throws IOException {
    this.coding = coding;
    this.area = area;
    this.orientation = orientation;
    int index = resolution == 0 ? 0 : 3 * (resolution - 1) + orientation;
    planes = coding.quantization.planes(index) + coding.regionShift;
    halfStep = coding.quantization.step(index, coding.depth + Integer.bitCount(orientation)) / 2;
    int halving = Math.min(resolution, 1);
    blockWidth = Math.min(style().blockWidth(), style().precinctWidth(resolution) - halving);
    blockHeight = Math.min(style().blockHeight(), style().precinctHeight(resolution) - halving);
    cells = area.cells(blockWidth, blockHeight);
    int count = memory.take(Tile.SUBJECT, 8.0 * cells.width() * cells.height()) / 8;
    int held = Math.min(area.height(), 1 << blockHeight);
    memory.reserve(Tile.SUBJECT, 256 + held * (24 + 4.0 * area.width()));
    blocks = new CodeBlock[count];
    rows = new float[held][area.width()];
    y = area.y0();
    bottom = y;
  }

  Style style() {
    return coding.style;
  }

  int planes() {
    return planes;
  }

  /** Returns the code-blocks in a precinct, whose size in this band is given as powers of two. */
  Area cellsIn(int column, int row, int logWidth, int logHeight) {
    return area.inCell(column, row, logWidth, logHeight).cells(blockWidth, blockHeight);
  }

  /** Returns a code-block, if a packet has included it. */
  @Nullable CodeBlock block(int column, int row) {
    return blocks[indexOf(column, row)];
  }

  void put(int column, int row, CodeBlock block) {
    blocks[indexOf(column, row)] = block;
  }

  private int indexOf(int column, int row) {
    return (row - cells.y0()) * cells.width() + column - cells.x0();
  }

  @Override
  public float[] next() throws IOException {
    if (y == bottom) {
      int row = y >> blockHeight;
      top = y;
      bottom = Math.min(area.y1(), (row + 1) << blockHeight);
      for (float[] line : rows) {
        Arrays.fill(line, 0);
      }
      for (int column = cells.x0(); column < cells.x1(); column++) {
        CodeBlock block = block(column, row);
        if (block != null) {
          Area part = area.inCell(column, row, blockWidth, blockHeight);
          coding.decoder.decode(block, part, orientation, style(), coding.data);
          dequantize(part);
        }
      }
    }
    return rows[y++ - top];
  }

  /** E.1.1 and E.1.2, after a region of interest is lowered again (H.1). */
  private void dequantize(Area part) {
    BlockDecoder decoder = coding.decoder;
    int shift = coding.regionShift < Integer.SIZE ? coding.regionShift : 0;
    boolean whole = style().reversible();
    int left = part.x0() - area.x0();
    for (int row = 0; row < part.height(); row++) {
      float[] line = rows[row];
      for (int x = 0; x < part.width(); x++) {
        int doubled = decoder.doubled(x, row);
        if (shift > 0 && Math.abs(doubled) >> shift > 1) {
          doubled = Integer.signum(doubled) * (Math.abs(doubled) >> shift);
        }
        int truncated = doubled / 2;
        line[left + x] = whole ? truncated : doubled * halfStep;
      }
    }
  }
}
