package dev.tristim.engine.internal.icc.tag;

import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Errors;
import java.util.ArrayList;
import java.util.List;

/** A stored sparse matrix (ICC.2 4.2.6), which holds the entries of each row in turn. */
public final class SparseMatrix {
  private final Block block;
  private final int rows;
  private final int columns;
  private final int columnsAt;
  private final float[] values;
  private final int storedSize;

  /** Reads the matrix at the start of a block. */
  public SparseMatrix(Block block, NumberType type) {
    this.block = block;
    rows = block.u16(0);
    columns = block.u16(2);
    int entries = block.u16(4 + 2 * rows);
    columnsAt = 6 + 2 * rows;
    int valuesAt = (columnsAt + 2 * entries + 3) & ~3;
    values = block.numbers(valuesAt, entries, type);
    storedSize = (valuesAt + entries * type.bytes() + 3) & ~3;
  }

  /** Returns the encoding that a sparseMatrixEncodingType names. */
  public static NumberType encoding(int code) {
    return switch (code) {
      case 1 -> NumberType.UINT8;
      case 2 -> NumberType.UINT16;
      case 3 -> NumberType.FLOAT16;
      case 4 -> NumberType.FLOAT32;
      default -> throw Errors.invalid("sparse matrix encoding %d is unknown", code);
    };
  }

  /** Reads a sparseMatrixArrayType. */
  public static List<SparseMatrix> readArray(Block tag) {
    tag.expectType("smat");
    NumberType type = encoding(tag.u16(10));
    tag.require(16, 8 * tag.u32(12), "a list of " + tag.u32(12) + " matrices");
    List<SparseMatrix> matrices = new ArrayList<>();
    for (int offset = 16; matrices.size() < tag.u32(12); offset += matrices.getLast().storedSize) {
      matrices.add(new SparseMatrix(tag.from(offset), type));
    }
    return matrices;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** Returns the bytes that the matrix takes, with its padding. */
  public int storedSize() {
    return storedSize;
  }

  /** Returns every entry, row by row. */
  public double[] toDense() {
    Errors.checkLimit((long) rows * columns, Space.MAX_CHANNELS, "entries of a sparse matrix");
    double[] dense = new double[rows * columns];
    for (int row = 0, done = 0; row < rows; row++) {
      int first = block.u16(4 + 2 * row);
      int end = block.u16(6 + 2 * row);
      if (first < done || end < first || end > values.length) {
        throw Errors.invalid("the entries of row %d of a sparse matrix are out of order", row + 1);
      }
      for (int entry = first; entry < end; entry++) {
        int column = block.u16(columnsAt + 2 * entry);
        if (column >= columns) {
          throw Errors.invalid(
              "a sparse matrix of %d columns has an entry in column %d", columns, column + 1);
        }
        dense[row * columns + column] = values[entry];
      }
      done = end;
    }
    return dense;
  }
}
