/** Every setting of the server, each of which is both a flag and a variable. */
@NullMarked
package dev.tristim.server.internal.settings;

import org.jspecify.annotations.NullMarked;
