package dev.tristim.files.internal.pdf.function;

/** A function from numbers to numbers (7.10), clipped to its domain and its range. */
public interface PdfFunction {
  int inputs();

  int outputs();

  float[] at(float... inputs);
}
