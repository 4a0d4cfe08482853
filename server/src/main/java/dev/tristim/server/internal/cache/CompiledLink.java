package dev.tristim.server.internal.cache;

import dev.tristim.engine.Transform;
import dev.tristim.server.internal.admission.MemoryBudget;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;

/**
 * A link that is ready to run. Calls can keep it alive after the cache has dropped it, and it then
 * counts once among the bytes in flight.
 */
public final class CompiledLink {
  private final Link source;
  private final Transform transform;
  private final LinkInfo info;
  private final long retainedBytes;
  private final MemoryBudget budget;

  private int users;
  private boolean evicted;

  CompiledLink(Link source, Transform transform, LinkInfo info, MemoryBudget budget) {
    this.source = source;
    this.transform = transform;
    this.info = info;
    this.budget = budget;
    long variables = source.getStepsList().stream().mapToLong(s -> s.getEnvironmentCount()).sum();
    retainedBytes =
        transform.retainedBytes()
            + info.getSerializedSize()
            + source.getSerializedSize()
            + 128 * variables;
  }

  /** Returns its {@linkplain LinkCache#canonical canonical} message. */
  public Link source() {
    return source;
  }

  public Transform transform() {
    return transform;
  }

  /** Returns what goes into every reply that uses it. */
  public LinkInfo info() {
    return info;
  }

  public long retainedBytes() {
    return retainedBytes;
  }

  /** Throws if the link is not cached, and there is no room for it either. */
  synchronized void use() {
    if (users == 0 && evicted) {
      budget.take(retainedBytes);
    }
    users++;
  }

  synchronized void release() {
    users--;
    if (users == 0 && evicted) {
      budget.add(-retainedBytes);
    }
  }

  synchronized void evict() {
    if (users > 0 && !evicted) {
      budget.add(retainedBytes);
    }
    evicted = true;
  }
}
