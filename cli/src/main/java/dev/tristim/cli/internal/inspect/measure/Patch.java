package dev.tristim.cli.internal.inspect.measure;

/** Device values, and the colour that they give. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Patch(double[] device, double[] lab) {}
