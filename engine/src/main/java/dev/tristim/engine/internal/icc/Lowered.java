package dev.tristim.engine.internal.icc;

import dev.tristim.engine.internal.stage.Chain;

/**
 * One direction of a profile, as stages.
 *
 * @param absolute whether its connection-space values already include the media white
 */
public record Lowered(Chain chain, boolean absolute) {}
