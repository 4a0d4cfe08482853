/**
 * Runs the gRPC service in this process. Start at {@link dev.tristim.server.TristimServer};
 * packages under {@code internal} are not API.
 */
@NullMarked
package dev.tristim.server;

import org.jspecify.annotations.NullMarked;
