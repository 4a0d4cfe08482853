/** Runs a library's job for a call, with the call's memory and its turns on the workers. */
@NullMarked
package dev.tristim.server.internal.core.job;

import org.jspecify.annotations.NullMarked;
