package dev.tristim.client;

import io.grpc.StatusRuntimeException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * How large a batch may be. Replicas can differ, so a smaller limit is learned from the refusal
 * that states it, and kept for every later call.
 */
final class BatchLimits {
  private static final int PIXELS = 64 << 10;

  /** Keeps requests and replies well under the 4 MiB that gRPC and its proxies assume. */
  private static final int BYTES = 1 << 20;

  private final AtomicInteger requestBytes = new AtomicInteger(BYTES);
  private final AtomicInteger replyBytes = new AtomicInteger(BYTES);

  int pixels(PixelLayout input, PixelLayout output) {
    int fitting =
        Math.min(
            requestBytes.get() / input.bytesPerPixel(), replyBytes.get() / output.bytesPerPixel());
    return Math.max(1, Math.min(PIXELS, fitting));
  }

  /** Whether a server has stated a limit so small that even a short buffer may need cutting. */
  boolean areBelow(int bytes) {
    return Math.min(requestBytes.get(), replyBytes.get()) < bytes;
  }

  /** Notes the limit if the failure states one on batches, and says whether it does. */
  boolean learn(StatusRuntimeException refusal) {
    Failure failure = new Failure(refusal);
    String maximum = failure.metadata("maximum").orElse("");
    AtomicInteger limit =
        switch (failure.metadata("limit").orElse("")) {
          case "max_batch_bytes" -> requestBytes;
          case "max_reply_bytes" -> replyBytes;
          default -> null;
        };
    if (limit == null || !maximum.matches("\\d{1,9}")) {
      return false;
    }
    limit.accumulateAndGet(Integer.parseInt(maximum), Math::min);
    return true;
  }
}
