package dev.tristim.press.chart;

import dev.tristim.engine.ColorSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One page of a chart, as rows of interleaved 8-bit samples. In CMYK, 255 is solid ink. */
public final class TargetPage {
  /** Makes letters 2.4 mm high. */
  private static final int DOT = 4;

  private static final int LETTER_HEIGHT = DOT * Lettering.HEIGHT;

  private final PatchGrid grid;
  private final ColorSpace space;
  private final int height;
  private final Mix black;
  private final List<Box> boxes = new ArrayList<>();

  private record Box(int x, int y, int width, int height, Mix mix) {}

  /** Takes the page's own patches, and the number of its first row. */
  TargetPage(PatchGrid grid, ColorSpace space, List<Mix> patches, int firstRow, String title) {
    this.grid = grid;
    this.space = space;
    black =
        space.equals(ColorSpace.CMYK)
            ? Mix.ofPercent(0, 0, 0, 100)
            : Mix.ofPercent(100, 100, 100, 0);
    caption(title, 0);
    caption("PRINT AT FULL SIZE, WITH NO COLOUR MANAGEMENT", LETTER_HEIGHT * 3 / 2);
    int columns = grid.columns();
    height = grid.y(Math.ceilDiv(patches.size(), columns));
    for (int column = 0; column < Math.min(columns, patches.size()); column++) {
      String letters = PatchGrid.letters(column);
      int indent = (grid.side() - DOT * (Lettering.ADVANCE * letters.length() - 1)) / 2;
      write(letters, grid.x(column) + indent, PatchGrid.TOP - LETTER_HEIGHT * 3 / 2, DOT);
    }
    for (int row = 0; row * columns < patches.size(); row++) {
      write(
          String.valueOf(firstRow + row), 0, grid.y(row) + (grid.side() - LETTER_HEIGHT) / 2, DOT);
      strip(
          patches.subList(row * columns, Math.min(patches.size(), (row + 1) * columns)),
          grid.y(row));
    }
  }

  public int width() {
    return grid.width();
  }

  /** Returns its height, which ends with its last row. */
  public int height() {
    return height;
  }

  public int pixelsPerInch() {
    return PatchGrid.PER_INCH;
  }

  /** Returns rows of pixels, from the one at the top. */
  public byte[] rows(int top, int count) {
    int channels = space.channels();
    byte[] strip = new byte[count * width() * channels];
    Arrays.fill(strip, (byte) Mix.PAPER.samples(space)[0]);
    for (Box box : boxes) {
      for (int y = Math.max(top, box.y); y < Math.min(top + count, box.y + box.height); y++) {
        int[] samples = box.mix.samples(space);
        int at = ((y - top) * width() + box.x) * channels;
        for (int x = 0; x < box.width; x++) {
          for (int sample : samples) {
            strip[at++] = (byte) sample;
          }
        }
      }
    }
    return strip;
  }

  /** An instrument finds patches by their edges, so each bar is black or bare, as differs more. */
  private void strip(List<Mix> patches, int y) {
    for (int column = 0; column <= patches.size(); column++) {
      Mix before = column == 0 ? Mix.PAPER : patches.get(column - 1);
      Mix after = column == patches.size() ? Mix.PAPER : patches.get(column);
      if (before.lightness() + after.lightness() > 1 + black.lightness()) {
        boxes.add(new Box(grid.x(column) - PatchGrid.BAR, y, PatchGrid.BAR, grid.side(), black));
      }
      if (column < patches.size()) {
        boxes.add(new Box(grid.x(column), y, grid.side(), grid.side(), after));
      }
    }
  }

  private void caption(String text, int y) {
    write(text, 0, y, Math.min(DOT, width() / (Lettering.ADVANCE * text.length())));
  }

  private void write(String text, int left, int top, int dot) {
    for (int y = 0; y < Lettering.HEIGHT; y++) {
      for (int x = 0; x < Lettering.ADVANCE * text.length(); x++) {
        if (Lettering.hasDot(text, x, y)) {
          boxes.add(new Box(left + x * dot, top + y * dot, dot, dot, black));
        }
      }
    }
  }
}
