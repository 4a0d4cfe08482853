package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.support.Errors;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows the tag types that hold arrays of numbers. */
final class NumberTypes {
  /** In the order of sparseMatrixEncodingType, from 1. */
  private static final List<Encoding> SPARSE_ENCODINGS =
      List.of(Encoding.UINT8, Encoding.UINT16, Encoding.FLOAT16, Encoding.FLOAT32);

  private NumberTypes() {}

  static void array(Block tag, Encoding encoding, Node node) {
    int count = Math.max(0, tag.size() - 8) / encoding.bytes();
    node.summary(() -> encoding.preview(tag, 8, count));
    encoding.show(node, "values", tag, 8, count);
    if (encoding == Encoding.UINT64 && node.isKept()) {
      // A double holds only 53 of the bits.
      node.text(
          "hexadecimal",
          IntStream.range(0, Math.min(count, Budget.MAX_NUMBERS))
              .mapToObj(i -> HeaderFields.hex(tag, 8 + 8 * i, 8))
              .collect(Collectors.joining(" ")));
    }
  }

  static void xyz(Block tag, Node node) {
    int count = 3 * Math.max(1, (tag.size() - 8) / 12);
    Encoding.S15_FIXED16.show(node, "values", tag, 8, count);
    node.summary(() -> Encoding.S15_FIXED16.preview(tag, 8, count));
  }

  /** The matrices follow each other from byte 16, each of its own size. */
  static void sparseMatrices(Block tag, Node node) {
    int code = tag.u16(10);
    if (code < 1 || code > SPARSE_ENCODINGS.size()) {
      throw Errors.invalid("sparse matrix encoding %d is unknown", code);
    }
    long count = tag.u32(12);
    node.numbers("equivalent channels", tag.u16(8));
    node.numbers("encoding", code);
    node.summary(() -> count + (count == 1 ? " sparse matrix" : " sparse matrices"));
    int at = 16;
    for (long i = 1; i <= count; i++) {
      at = sparseMatrix(tag, at, SPARSE_ENCODINGS.get(code - 1), node.child("", "matrix " + i));
    }
  }

  private static int sparseMatrix(Block tag, int start, Encoding encoding, Node node) {
    int rows = tag.u16(start);
    int columns = tag.u16(start + 2);
    node.numbers("rows", rows);
    node.numbers("columns", columns);
    int at = Encoding.UINT16.show(node, "row offsets", tag, start + 4, rows + 1L);
    int entries = tag.u16(at - 2);
    node.summary(() -> rows + "x" + columns + " with " + entries + " entries");
    at = Encoding.UINT16.show(node, "column indices", tag, at, entries);
    return aligned(encoding.show(node, "values", tag, aligned(at), entries));
  }

  static int aligned(int offset) {
    return (offset + 3) & ~3;
  }

  static void gamutBoundary(Block tag, Node node) {
    int pcsChannels = tag.u16(8);
    int deviceChannels = tag.u16(10);
    long vertices = tag.u32(12);
    long faces = tag.u32(16);
    node.summary(() -> vertices + " vertices, " + faces + " faces");
    node.numbers("PCS channels", pcsChannels);
    node.numbers("device channels", deviceChannels);
    node.numbers("vertices", (double) vertices);
    node.numbers("faces", (double) faces);
    int end = Encoding.UINT32.show(node, "vertex IDs", tag, 20, 3 * faces);
    LongSummaryStatistics ids =
        IntStream.range(0, (end - 20) / 4).mapToLong(i -> tag.u32(20 + 4 * i)).summaryStatistics();
    // The text counts vertices from 0, but the ICC's own samples count them from 1.
    int first = ids.getMin() > 0 && ids.getMax() == vertices ? 1 : 0;
    if (ids.getMax() >= vertices + first) {
      throw Errors.invalid("a face names vertex %d, but there are %d", ids.getMax(), vertices);
    }
    node.numbers("first vertex ID", first);
    end = Encoding.FLOAT32.show(node, "PCS values", tag, end, vertices * pcsChannels);
    Encoding.FLOAT32.show(node, "device values", tag, end, vertices * deviceChannels);
  }
}
