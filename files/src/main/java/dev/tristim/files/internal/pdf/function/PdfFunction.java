package dev.tristim.files.internal.pdf.function;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.Streams;
import java.util.function.DoubleConsumer;
import org.apache.pdfbox.cos.COSBase;

/** A function from numbers to numbers (7.10), clipped to its domain and its range. */
public interface PdfFunction {
  /**
   * Reads a function, or an array of functions with one output each. Its tables stay taken from the
   * memory. The result is for one thread.
   */
  static PdfFunction read(COSBase functionOrArray, Streams streams, Memory memory) {
    return new FunctionReader(streams, memory).read(functionOrArray);
  }

  int inputs();

  int outputs();

  /** Returns a new array of finite numbers. */
  float[] at(float... inputs);

  /**
   * Tells, in any order, where a function of one input is known to step or bend between two inputs.
   * A calculator function knows only where it might.
   */
  default void corners(double from, double to, DoubleConsumer found) {}
}
