/** What the server measures, and its Prometheus endpoint. */
@NullMarked
package dev.tristim.server.internal.metrics;

import org.jspecify.annotations.NullMarked;
