package dev.tristim.server.internal.core.job;

import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Transform;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobException;
import dev.tristim.job.StripStream;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.cache.CompiledLink;
import dev.tristim.server.internal.core.cache.LinkCache;
import dev.tristim.server.internal.core.contract.CallException;
import dev.tristim.server.internal.core.metrics.Metrics;
import dev.tristim.server.internal.core.work.Workers;
import dev.tristim.v1.ErrorReason;
import java.lang.foreign.MemorySegment;

/** Converts a job's strips through the server's links, on whichever workers are idle. */
final class CachedConverter extends EngineConverter {
  private final LinkCache links;
  private final Workers workers;
  private final Metrics metrics;
  private final Call call;
  private final JobWorker worker;

  CachedConverter(LinkCache links, Workers workers, Metrics metrics, Call call, JobWorker worker) {
    this.links = links;
    this.workers = workers;
    this.metrics = metrics;
    this.call = call;
    this.worker = worker;
  }

  @Override
  public StripStream open(Link link, PixelFormat input, PixelFormat output) {
    CompiledLink compiled = find(link, input, output);
    return StripStream.of(
        compiled.transform().notices(), strip -> worker.aside(() -> convert(compiled, strip)));
  }

  @Override
  protected Transform compile(Link link, PixelFormat input, PixelFormat output) {
    return find(link, input, output).transform();
  }

  private CompiledLink find(Link link, PixelFormat input, PixelFormat output) {
    try {
      return worker.aside(() -> links.get(link, input, output, call));
    } catch (CallException e) {
      // The job may do without this link, or know which profile is to blame.
      throw e.reason() == ErrorReason.ERROR_REASON_INVALID_LINK
          ? new JobException(e.getMessage(), e)
          : e;
    }
  }

  private byte[] convert(CompiledLink link, byte[] strip) {
    long pixels = link.transform().pixelCount(strip.length);
    byte[] result = new byte[Math.toIntExact(pixels * link.transform().outputBytesPerPixel())];
    link.convert(
        MemorySegment.ofArray(strip),
        MemorySegment.ofArray(result),
        workers,
        metrics,
        call.cancellation());
    return result;
  }
}
