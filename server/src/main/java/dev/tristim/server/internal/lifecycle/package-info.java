/** Starting and stopping a server, and telling others how it is. */
@NullMarked
package dev.tristim.server.internal.lifecycle;

import org.jspecify.annotations.NullMarked;
