package dev.tristim.files.internal.jpx;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The boxes of a JP2 or JPX file that say what its components mean (annex I). */
final class Boxes {
  private static final long SIGNATURE = 0x6a502020;
  private static final int LONGEST_TABLE = 1 << 20;

  /** A column of the palette box. */
  record Column(int depth, List<Integer> entries) {}

  /**
   * An entry of the component mapping box. The column is -1 for a component that is used as it is.
   */
  record Mapping(int component, int column) {}

  /** An entry of the channel definition box. Colours are counted from 1, and 0 is all of them. */
  record Definition(int channel, int type, int color) {}

  final List<Column> palette = new ArrayList<>();
  final List<Mapping> mappings = new ArrayList<>();
  final List<Definition> definitions = new ArrayList<>();
  private final Memory memory;
  private final Supervisor supervisor;
  private ColorBox color = ColorBox.ABSENT;
  private @Nullable ByteSource codestream;

  /** Reads a file, or a bare codestream, which has no boxes. */
  Boxes(ByteSource file, Memory memory, Supervisor supervisor) throws IOException {
    this.memory = memory;
    this.supervisor = supervisor;
    Input in = new Input(file);
    if (in.u32(0) == Codestream.START) {
      codestream = file;
    } else if (in.u32(4) == SIGNATURE) {
      walk(file, 0);
    } else {
      throw new ImageException("the data is not a JPEG 2000 image");
    }
  }

  ColorBox color() {
    return color;
  }

  ByteSource codestream() throws ImageException {
    if (codestream == null) {
      throw Faults.damaged("it has no codestream");
    }
    return codestream;
  }

  private void walk(ByteSource boxes, int depth) throws IOException {
    Input in = new Input(boxes);
    for (long at = 0; at + 8 <= boxes.size() && codestream == null; ) {
      supervisor.checkpoint();
      String type = new String(in.fields(at + 4, 4).array(), StandardCharsets.ISO_8859_1);
      long length = in.u32(at);
      int head = length == 1 ? 16 : 8;
      length = length == 1 ? in.u32(at + 8) << 32 | in.u32(at + 12) : length;
      // A codestream marks its own end, and writers often get the length of its box wrong.
      if (length == 0 || length > boxes.size() - at || type.equals("jp2c")) {
        length = boxes.size() - at;
      }
      Faults.require(length >= head, "a box is shorter than its header");
      try {
        read(type, boxes.part(at + head, length - head), depth);
      } catch (BufferUnderflowException e) {
        throw Faults.damaged("its " + type + " box is too short");
      }
      at += length;
    }
  }

  private void read(String type, ByteSource box, int depth) throws IOException {
    switch (type) {
      case "jp2h", "jpch", "jplh", "cgrp" -> {
        if (depth < 2) {
          walk(box, depth + 1);
        }
      }
      case "colr" -> {
        ColorBox stated = ColorBox.read(box, memory);
        color = stated.outranks(color) ? stated : color;
      }
      case "pclr" -> readPalette(table(box));
      case "cmap" -> readMappings(table(box));
      case "cdef" -> readDefinitions(table(box));
      case "ftbl" -> throw Faults.unsupported("a codestream in fragments");
      case "jp2c" -> codestream = box;
      default -> {}
    }
  }

  private ByteBuffer table(ByteSource box) throws IOException {
    int length = (int) Math.min(box.size(), LONGEST_TABLE);
    // Each byte may become an object.
    memory.reserve("a table of a JPEG 2000 image", 24.0 * length);
    return new Input(box).fields(0, length);
  }

  private void readPalette(ByteBuffer box) throws ImageException {
    palette.clear();
    int entries = box.getChar();
    Faults.require(entries > 0, "its palette is empty");
    int[] shifts = new int[box.get() & 0xff];
    for (int i = 0; i < shifts.length; i++) {
      byte field = box.get();
      palette.add(new Column(Grid.depth(field), new ArrayList<>()));
      shifts[i] = field < 0 ? 1 << (Grid.depth(field) - 1) : 0;
    }
    for (int i = 0; i < entries * shifts.length; i++) {
      Column column = palette.get(i % shifts.length);
      int value = column.depth > 8 ? box.getChar() : box.get();
      column.entries.add((value + shifts[i % shifts.length]) & ((1 << column.depth) - 1));
    }
  }

  private void readMappings(ByteBuffer box) {
    mappings.clear();
    while (box.hasRemaining()) {
      int component = box.getChar();
      boolean direct = box.get() == 0;
      int column = box.get() & 0xff;
      mappings.add(new Mapping(component, direct ? -1 : column));
    }
  }

  private void readDefinitions(ByteBuffer box) {
    definitions.clear();
    for (int left = box.getChar(); left > 0; left--) {
      definitions.add(new Definition(box.getChar(), box.getChar(), box.getChar()));
    }
  }
}
