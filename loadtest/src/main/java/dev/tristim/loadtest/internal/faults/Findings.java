package dev.tristim.loadtest.internal.faults;

import dev.tristim.loadtest.internal.report.Machine;
import dev.tristim.loadtest.internal.traffic.Outcome;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The figures of one scenario and the verdicts on them, printed as they come. */
final class Findings {
  private final Machine machine = Machine.now();
  private final Map<String, Object> figures = new LinkedHashMap<>();
  private final Map<String, Boolean> checks = new LinkedHashMap<>();
  private final transient PrintWriter out;

  Findings(String scenario, PrintWriter out) {
    this.out = out;
    print(scenario + " (" + machine + ")");
  }

  void figure(String name, Object value) {
    figures.put(name, value);
    print("        " + name + ": " + value);
  }

  void check(String claim, boolean holds) {
    checks.put(claim, holds);
    print((holds ? "  ok    " : "  FAIL  ") + claim);
  }

  /** Records a run, which must have lost nothing. */
  void jobs(String name, Outcome outcome) {
    figure(name, outcome);
    check(name + ": no job lost and no byte wrong", outcome.isSound());
  }

  List<String> failures() {
    return checks.keySet().stream().filter(claim -> !checks.getOrDefault(claim, false)).toList();
  }

  private void print(String line) {
    out.println(line);
    out.flush();
  }
}
