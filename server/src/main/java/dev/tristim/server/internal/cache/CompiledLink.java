package dev.tristim.server.internal.cache;

import dev.tristim.engine.Transform;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;

/**
 * A link that is ready to run.
 *
 * @param source its {@linkplain LinkCache#canonical canonical} message
 * @param transform converts its pixels
 * @param info goes into every reply that uses it
 */
public record CompiledLink(Link source, Transform transform, LinkInfo info) {
  long retainedBytes() {
    return transform.retainedBytes() + info.getSerializedSize() + source.getSerializedSize();
  }
}
