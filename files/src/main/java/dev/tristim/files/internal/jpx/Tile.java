package dev.tristim.files.internal.jpx;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One tile: its bands and precincts (B.3 to B.7), and the samples that they give (annex G). */
final class Tile {
  static final String SUBJECT = "a row of tiles of a JPEG 2000 image";

  private final Grid grid;
  private final Area area;
  private final Memory memory;
  private final List<Rows> components = new ArrayList<>();
  private final boolean mixed;
  private final boolean reversible;
  private final boolean complete;

  Tile(Codestream stream, int index, BlockDecoder decoder, Memory memory, Supervisor supervisor)
      throws IOException {
    this.memory = memory;
    grid = stream.grid();
    area = grid.tile(index);
    memory.reserve(SUBJECT, 2 * Input.BUFFER_BYTES);
    Codestream.TileData data = stream.tile(index, memory);
    Header header = data.header();
    Input bodies = new Input(data.bodies());
    List<Precinct> precincts = new ArrayList<>();
    for (int c = 0; c < grid.components().size(); c++) {
      Style style = header.style(c);
      Quantization steps = header.quantization(c);
      Faults.require(steps.covers(style.levels()), "a band has no step size");
      int depth = grid.components().get(c).depth();
      Band.Coding coding =
          new Band.Coding(style, steps, header.regionShift(c), depth, bodies, decoder);
      components.add(resolution(coding, c, style.levels(), grid.samples(area, c), precincts));
    }
    mixed = header.mixesComponents() && components.size() >= 3;
    reversible = header.style(0).reversible();
    for (int c = 1; mixed && c < 3; c++) {
      Grid.Component first = grid.components().getFirst();
      Grid.Component other = grid.components().get(c);
      Faults.require(
          first.dx() == other.dx() && first.dy() == other.dy(),
          "its colour transform joins components of different sizes");
    }
    complete =
        new Packets(bodies, data.packedHeaders(), memory, supervisor).read(header, precincts);
  }

  boolean isComplete() {
    return complete;
  }

  /** Builds a resolution on those below it, and lists their precincts. */
  private Rows resolution(
      Band.Coding coding, int component, int level, Area samples, List<Precinct> precincts)
      throws IOException {
    List<Band> bands = new ArrayList<>();
    if (level == 0) {
      bands.add(new Band(coding, samples, 0, Band.LL, memory));
    } else {
      for (int orientation : new int[] {Band.HL, Band.LH, Band.HH}) {
        bands.add(
            new Band(
                coding,
                samples.half(orientation & 1, orientation >> 1),
                level,
                orientation,
                memory));
      }
    }
    listPrecincts(bands, component, level, samples, precincts);
    if (level == 0) {
      return bands.getFirst();
    }
    List<Rows> sources = new ArrayList<>(bands);
    sources.addFirst(resolution(coding, component, level - 1, samples.half(0, 0), precincts));
    return new Wavelet(samples, coding.style().reversible(), sources, memory);
  }

  private void listPrecincts(
      List<Band> bands, int component, int level, Area samples, List<Precinct> precincts)
      throws IOException {
    Style style = bands.getFirst().style();
    Grid.Component step = grid.components().get(component);
    int width = style.precinctWidth(level);
    int height = style.precinctHeight(level);
    int halving = Math.min(level, 1);
    int above = style.levels() - level;
    Area cells = samples.cells(width, height);
    memory.reserve(SUBJECT, (double) Precinct.BYTES * cells.width() * cells.height());
    for (int row = cells.y0(); row < cells.y1(); row++) {
      for (int column = cells.x0(); column < cells.x1(); column++) {
        List<Precinct.Share> shares = new ArrayList<>(bands.size());
        for (Band band : bands) {
          Area blocks = band.cellsIn(column, row, width - halving, height - halving);
          if (!blocks.isEmpty()) {
            memory.reserve(
                SUBJECT, (double) Precinct.BLOCK_BYTES * blocks.width() * blocks.height());
            shares.add(new Precinct.Share(band, blocks));
          }
        }
        long x = Math.max(area.x0(), ((long) column * step.dx()) << (width + above));
        long y = Math.max(area.y0(), ((long) row * step.dy()) << (height + above));
        precincts.add(new Precinct(new Precinct.Place(component, level, x, y), shares));
      }
    }
  }

  /** Puts the next row of each component that is due in its place in a row of the image. */
  void read(boolean[] due, int[][] rows) throws IOException {
    if (mixed && due[0]) {
      unmix(rows);
    }
    for (int c = mixed ? 3 : 0; c < due.length; c++) {
      if (due[c]) {
        float[] from = components.get(c).next();
        int left = left(c);
        int half = half(c);
        for (int x = 0; x < from.length; x++) {
          rows[c][left + x] = level(from[x], half);
        }
      }
    }
  }

  /** The inverse RCT (G.2.2) or ICT (G.3.2). */
  private void unmix(int[][] rows) throws IOException {
    float[] luma = components.get(0).next();
    float[] blue = components.get(1).next();
    float[] red = components.get(2).next();
    int left = left(0);
    int halfRed = half(0);
    int halfGreen = half(1);
    int halfBlue = half(2);
    for (int x = 0; x < luma.length; x++) {
      float green =
          reversible
              ? luma[x] - (float) ((int) (blue[x] + red[x]) >> 2)
              : luma[x] - 0.34413f * blue[x] - 0.71414f * red[x];
      rows[0][left + x] = level(reversible ? green + red[x] : luma[x] + 1.402f * red[x], halfRed);
      rows[1][left + x] = level(green, halfGreen);
      rows[2][left + x] =
          level(reversible ? green + blue[x] : luma[x] + 1.772f * blue[x], halfBlue);
    }
  }

  private int left(int component) {
    return grid.samples(area, component).x0() - grid.samples(grid.image(), component).x0();
  }

  private int half(int component) {
    return 1 << (grid.components().get(component).depth() - 1);
  }

  /** Rounds a sample, and moves it from around zero into its unsigned range (G.1.2). */
  private static int level(float sample, int half) {
    return Math.max(0, Math.min(2 * half - 1, (int) (sample + ((float) half + 0.5f))));
  }
}
