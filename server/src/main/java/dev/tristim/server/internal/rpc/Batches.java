package dev.tristim.server.internal.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.engine.ColorException;
import dev.tristim.engine.Transform;
import dev.tristim.server.internal.contract.Failures;
import dev.tristim.server.internal.contract.Limit;
import dev.tristim.server.internal.metrics.Metrics;
import io.grpc.Context;
import io.grpc.Contexts;
import java.lang.foreign.MemorySegment;

/** Runs batches through transforms. All the colour work of every call passes through here. */
final class Batches {
  /** The most work that is done for a caller who has gone. */
  private static final long SLICE_PIXELS = 16 << 10;

  private final Metrics metrics;

  Batches(Metrics metrics) {
    this.metrics = metrics;
  }

  /** Converts a batch on this thread, and gives up if the current call is cancelled. */
  ByteString convert(Transform transform, ByteString batch) {
    Limit.MAX_BATCH_BYTES.check("The size of the batch", batch.size());
    long pixels;
    try {
      pixels = transform.pixelCount(batch.size());
    } catch (ColorException e) {
      throw Failures.invalidPixels(e);
    }
    long replyBytes = pixels * transform.outputBytesPerPixel();
    Limit.MAX_REPLY_BYTES.check("The size of the converted batch", replyBytes);

    byte[] reply = new byte[Math.toIntExact(replyBytes)];
    MemorySegment input = MemorySegment.ofBuffer(batch.asReadOnlyByteBuffer());
    MemorySegment output = MemorySegment.ofArray(reply);
    Context call = Context.current();
    for (long first = 0; first < pixels; first += SLICE_PIXELS) {
      if (call.isCancelled()) {
        throw Contexts.statusFromCancelled(call).asRuntimeException();
      }
      long slice = Math.min(SLICE_PIXELS, pixels - first);
      transform.apply(input, output, first, slice);
      metrics.pixelsConverted(slice);
    }
    return UnsafeByteOperations.unsafeWrap(reply);
  }
}
