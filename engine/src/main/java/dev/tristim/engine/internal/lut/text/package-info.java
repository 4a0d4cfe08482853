/** Text files as people save them: their encodings and their numbers. */
@NullMarked
package dev.tristim.engine.internal.lut.text;

import org.jspecify.annotations.NullMarked;
