package dev.tristim.engine.internal.stage;

/** One immutable operation on a pixel's channels. */
public sealed interface Stage permits Curves, Dataflow, Matrix, Table {
  int inputs();

  int outputs();

  /** Returns a line for people to read. */
  String summary();

  /** Returns about how much heap the stage holds. */
  long retainedBytes();
}
