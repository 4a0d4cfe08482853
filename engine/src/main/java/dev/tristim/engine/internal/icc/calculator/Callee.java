package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.stage.Stage;
import java.util.List;

/**
 * A lowered element that a function can call.
 *
 * @param work its steps for each pixel, with its own sub-elements counted at each call
 * @param nesting how many calculators deep it is, itself included
 */
record Callee(
    String type,
    int inputs,
    int outputs,
    List<Stage> stages,
    long work,
    int nesting,
    Limits used) {}
