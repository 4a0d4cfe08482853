package dev.tristim.engine.internal.stage;

import java.util.List;

/**
 * Gives pixels whose every input lies in a range a fixed result, whatever the stages make of them.
 */
public record Pin(List<Range> inputs, List<Double> outputs) {}
