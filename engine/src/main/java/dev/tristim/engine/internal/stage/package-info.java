/** The one form to which every file is lowered: a list of stages. Data only. */
@NullMarked
package dev.tristim.engine.internal.stage;

import org.jspecify.annotations.NullMarked;
