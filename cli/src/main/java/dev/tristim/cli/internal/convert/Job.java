package dev.tristim.cli.internal.convert;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The files of one conversion.
 *
 * @param inFolder whether the output's name was made from the input's
 */
record Job(Path input, Path output, @Nullable Path gamutMap, boolean inFolder) {}
