/** The calls of the service, their flow control, and how they fail. */
@NullMarked
package dev.tristim.server.internal.rpc;

import org.jspecify.annotations.NullMarked;
