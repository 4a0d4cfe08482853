package dev.tristim.loadtest.internal.bench;

/** One line of the report. Its components' names, in snake case, are the keys of the JSON. */
sealed interface Entry permits Result, Figure {
  String workload();

  double ratio();

  double target();

  /** Whether the ratio reaches the target. */
  boolean met();
}
