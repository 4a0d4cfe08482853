package dev.tristim.files.internal.jpx;

import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the main header says, or the headers of one tile's parts, which override it (A.6). */
final class Header {
  private static final int COD = 0xff52;
  private static final int COC = 0xff53;
  private static final int QCD = 0xff5c;
  private static final int QCC = 0xff5d;
  private static final int RGN = 0xff5e;
  private static final int POC = 0xff5f;
  private static final int PPM = 0xff60;
  private static final int PPT = 0xff61;
  private static final int MOST_PROGRESSIONS = 256;

  /** The key of a setting for all components that have none of their own. */
  private static final int ALL = -1;

  private final @Nullable Header main;
  private final Map<Integer, Style> styles = new HashMap<>();
  private final Map<Integer, Quantization> quantizations = new HashMap<>();
  private final Map<Integer, Integer> regionShifts = new HashMap<>();
  private final List<Progression> changes = new ArrayList<>();
  private final SortedMap<Integer, byte[]> packed = new TreeMap<>();
  private @Nullable Progression whole;
  private boolean mixesComponents;

  Header(@Nullable Header main) {
    this.main = main;
    if (main != null) {
      whole = main.whole;
      mixesComponents = main.mixesComponents;
    }
  }

  /** Takes in the marker segment at an offset. Those that only index or comment are passed over. */
  void read(Input in, long at, Memory memory) throws IOException {
    int marker = in.u16(at);
    try {
      ByteBuffer fields = in.fields(at + 4, in.u16(at + 2) - 2);
      switch (marker) {
        case COD -> readDefaults(fields);
        case COC -> styles.put(fields.get() & 0xff, Style.read((fields.get() & 1) != 0, fields));
        case QCD -> quantizations.put(ALL, new Quantization(fields));
        case QCC -> quantizations.put(fields.get() & 0xff, new Quantization(fields));
        case RGN -> readRegion(fields);
        case POC -> readChanges(fields);
        case PPM, PPT -> readPacked(fields, memory);
        default -> {}
      }
    } catch (BufferUnderflowException e) {
      throw Faults.damaged("marker segment %04X is too short".formatted(marker));
    }
  }

  private void readDefaults(ByteBuffer fields) throws ImageException {
    int flags = fields.get() & 0xff;
    int order = fields.get() & 0xff;
    int layers = fields.getChar();
    int transform = fields.get() & 0xff;
    if (flags > 7 || transform > 1) {
      throw Faults.unsupported("extensions of Part 2");
    }
    Faults.require(layers > 0, "it has no layers");
    whole = Progression.whole(layers, order);
    mixesComponents = transform == 1;
    styles.put(ALL, Style.read((flags & 1) != 0, fields));
  }

  private void readRegion(ByteBuffer fields) throws ImageException {
    int component = fields.get() & 0xff;
    if (fields.get() != 0) {
      throw Faults.unsupported("a region of interest of Part 2");
    }
    regionShifts.put(component, fields.get() & 0xff);
  }

  private void readChanges(ByteBuffer fields) throws ImageException {
    while (fields.hasRemaining()) {
      if (changes.size() == MOST_PROGRESSIONS) {
        throw Faults.unsupported("more than " + MOST_PROGRESSIONS + " changes of order");
      }
      changes.add(Progression.read(fields));
    }
  }

  private void readPacked(ByteBuffer fields, Memory memory) throws IOException {
    int index = fields.get() & 0xff;
    // Some writers count afresh in each part of a tile.
    int key = main != null && packed.containsKey(index) ? packed.lastKey() + 1 : index;
    memory.reserve("the packet headers of a JPEG 2000 image", fields.remaining() + 256);
    byte[] bytes = new byte[fields.remaining()];
    fields.get(bytes);
    packed.put(key, bytes);
  }

  /** Returns the packet headers that were moved into this header, in pieces (A.7.4, A.7.5). */
  List<ByteSource> packedHeaders() {
    return packed.values().stream().map(ByteSource::of).toList();
  }

  boolean mixesComponents() {
    return mixesComponents;
  }

  int layers() throws ImageException {
    return present(whole, "COD").layerEnd();
  }

  List<Progression> progressions() throws ImageException {
    List<Progression> stated = changes.isEmpty() && main != null ? main.changes : changes;
    return stated.isEmpty() ? List.of(present(whole, "COD")) : stated;
  }

  Style style(int component) throws ImageException {
    Style own = styles.getOrDefault(component, styles.get(ALL));
    return own == null && main != null ? main.style(component) : present(own, "COD");
  }

  Quantization quantization(int component) throws ImageException {
    Quantization own = quantizations.getOrDefault(component, quantizations.get(ALL));
    return own == null && main != null ? main.quantization(component) : present(own, "QCD");
  }

  /** Returns by how many bits the coefficients of a region of interest were raised (H.1). */
  int regionShift(int component) {
    return regionShifts.getOrDefault(component, main == null ? 0 : main.regionShift(component));
  }

  private static <T> T present(@Nullable T setting, String marker) throws ImageException {
    if (setting == null) {
      throw Faults.damaged("it has no " + marker + " marker segment");
    }
    return setting;
  }
}
