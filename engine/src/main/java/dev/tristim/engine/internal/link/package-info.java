/** Joins the steps of a link into one chain: directions, intents, black points and white. */
@NullMarked
package dev.tristim.engine.internal.link;

import org.jspecify.annotations.NullMarked;
