/** The parts of the server. None is API. */
@NullMarked
package dev.tristim.server.internal;

import org.jspecify.annotations.NullMarked;
