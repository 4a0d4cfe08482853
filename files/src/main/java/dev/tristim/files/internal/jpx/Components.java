package dev.tristim.files.internal.jpx;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Gives the rows of all components at the size of the image, with one row of tiles open. */
final class Components {
  private final Codestream stream;
  private final Grid grid;
  private final Supervisor supervisor;
  private final Memory tileMemory;
  private final BlockDecoder decoder;
  private final Area pixels;
  private final int dx;
  private final int dy;
  private final List<Tile> tiles = new ArrayList<>();

  /** The last row of each component, and the same with its samples repeated to fill the width. */
  private final int[][] stored;

  private final int[][] widened;

  /** The row of each component that its tiles give next. */
  private final int[] nextRows;

  private Area tileRow = new Area(0, 0, 0, 0);
  private int nextTile;
  private int y;
  private boolean complete = true;

  Components(Codestream stream, Memory memory, Supervisor supervisor) throws IOException {
    this.stream = stream;
    this.supervisor = supervisor;
    grid = stream.grid();
    dx = grid.pixelWidth();
    dy = grid.pixelHeight();
    pixels = grid.pixels();
    y = pixels.y0();
    int count = grid.components().size();
    memory.reserve(Tile.SUBJECT, BlockDecoder.BYTES + 8.0 * count * pixels.width());
    tileMemory = memory.part();
    decoder = new BlockDecoder(supervisor);
    stored = new int[count][];
    widened = new int[count][];
    nextRows = new int[count];
    for (int c = 0; c < count; c++) {
      Area samples = grid.samples(grid.image(), c);
      stored[c] = new int[samples.width()];
      widened[c] = grid.components().get(c).dx() == dx ? stored[c] : new int[pixels.width()];
      nextRows[c] = samples.y0();
    }
  }

  boolean isDamaged() {
    return !complete || decoder.sawDamage();
  }

  /** Returns the next row by component, which the caller may read until it asks for another. */
  int[][] next() throws IOException {
    supervisor.checkpoint();
    int gridY = y++ * dy;
    while (gridY >= tileRow.y1()) {
      openTiles();
    }
    boolean[] due = new boolean[stored.length];
    for (int c = 0; c < due.length; c++) {
      // A component's first sample also stands for the pixels before it.
      int wanted =
          Math.max(gridY / grid.components().get(c).dy(), grid.samples(grid.image(), c).y0());
      due[c] = nextRows[c] <= wanted && nextRows[c] < grid.samples(tileRow, c).y1();
    }
    for (Tile tile : tiles) {
      tile.read(due, stored);
    }
    for (int c = 0; c < due.length; c++) {
      if (due[c]) {
        nextRows[c]++;
        widen(c);
      }
    }
    return widened;
  }

  private void openTiles() throws IOException {
    tiles.clear();
    tileMemory.close();
    tileRow = grid.tile(nextTile);
    for (int i = 0; i < grid.tilesAcross(); i++) {
      Tile tile = new Tile(stream, nextTile++, decoder, tileMemory, supervisor);
      complete &= tile.isComplete();
      tiles.add(tile);
    }
  }

  private void widen(int c) {
    int step = grid.components().get(c).dx();
    int first = grid.samples(grid.image(), c).x0();
    for (int x = 0; step != dx && x < pixels.width(); x++) {
      widened[c][x] = stored[c][Math.max(0, (pixels.x0() + x) * dx / step - first)];
    }
  }
}
