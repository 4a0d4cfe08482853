package dev.tristim.client;

import com.google.protobuf.ByteString;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.TransformStreamRequest;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.Status;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * An open stream through one link, for one thread at a time.
 *
 * <p>Each buffer is whole pixels, of any size, and in a planar format holds its own planes. It is
 * cut into batches that are pipelined. To pipeline small buffers too, such as the strips of an
 * image, {@link #send} a few ahead of the one that you {@link #receive}.
 *
 * <p>A buffer that is refused for its size leaves the stream usable. After a failure of the call
 * itself, every method that needs the server throws it again.
 */
public final class PixelStream implements AutoCloseable {
  private static final int BATCH_PIXELS = 64 << 10;

  /** Keeps requests and replies well under the 4 MiB that gRPC and its proxies assume. */
  private static final int BATCH_BYTES = 1 << 20;

  private static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 8;

  private final BatchCall call;
  private final LinkInfo info;
  private final PixelLayout input;
  private final PixelLayout output;
  private final int batchPixels;
  private final Queue<Sent> unreceived = new ArrayDeque<>();

  private PixelStream(BatchCall call, TransformStreamRequest first, LinkInfo info) {
    this.call = call;
    this.info = info;
    input = PixelLayout.of(first.getInputFormat(), info.getInputChannels());
    output = PixelLayout.of(first.getOutputFormat(), info.getOutputChannels());
    int widest = Math.max(input.bytesPerPixel(), output.bytesPerPixel());
    batchPixels = Math.max(1, Math.min(BATCH_PIXELS, BATCH_BYTES / widest));
  }

  /** Sends the link without pixels, since only its reply tells where pixels can be cut. */
  static PixelStream open(Channel channel, CallOptions options, TransformStreamRequest first) {
    BatchCall call = new BatchCall(channel, options);
    try {
      List<LinkInfo> info = new ArrayList<>(1);
      call.send(first, reply -> info.add(reply.getLink()));
      call.await(() -> !info.isEmpty());
      return new PixelStream(call, first, info.get(0));
    } catch (RuntimeException e) {
      call.close();
      throw e;
    }
  }

  /** Returns the link's spaces, channels and warnings. */
  public LinkInfo info() {
    return info;
  }

  /** Returns the size of an input pixel. */
  public int inputBytesPerPixel() {
    return input.bytesPerPixel();
  }

  /** Returns the size of an output pixel. */
  public int outputBytesPerPixel() {
    return output.bytesPerPixel();
  }

  /**
   * Converts a buffer.
   *
   * @throws IllegalArgumentException if the result would not fit in an array
   */
  public byte[] convert(byte[] pixels) {
    ByteBuffer source = ByteBuffer.wrap(pixels);
    ByteBuffer target = ByteBuffer.allocate(resultBytes(source));
    convert(source, target);
    return target.array();
  }

  /**
   * Converts the remaining bytes of one buffer into another, advancing both positions. Either may
   * be direct, and they must not overlap. The formats, not the buffers, decide the byte order.
   *
   * @throws IllegalArgumentException if the target has too little room
   */
  public void convert(ByteBuffer pixels, ByteBuffer target) {
    int bytes = resultBytes(pixels);
    if (target.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    if (target.remaining() < bytes) {
      throw new IllegalArgumentException(
          "The result takes " + bytes + " bytes, but the target has " + target.remaining());
    }
    Result result = sendBatches(pixels.slice(), target.slice(target.position(), bytes));
    call.await(result::isComplete);
    pixels.position(pixels.limit());
    target.position(target.position() + bytes);
  }

  /**
   * Sends the remaining bytes without waiting for the result, which is held until {@link #receive}.
   * Blocks while the server is behind. The buffer may then be reused.
   */
  public void send(ByteBuffer pixels) {
    byte[] target = new byte[resultBytes(pixels)];
    // A channel may read a message after it has been handed over.
    ByteBuffer copy = ByteBuffer.allocate(pixels.remaining()).put(pixels).flip();
    unreceived.add(new Sent(target, sendBatches(copy, ByteBuffer.wrap(target))));
  }

  /**
   * Waits for the result of the oldest {@link #send} that has not been received.
   *
   * @throws IllegalStateException if there is none
   */
  public byte[] receive() {
    Sent oldest = unreceived.peek();
    if (oldest == null) {
      throw new IllegalStateException("Everything sent has been received");
    }
    call.await(oldest.result::isComplete);
    return unreceived.remove().bytes;
  }

  /** Ends the stream, dropping any result that has not been received. */
  @Override
  public void close() {
    call.close();
    unreceived.clear();
  }

  private int resultBytes(ByteBuffer pixels) {
    if (pixels.remaining() % inputBytesPerPixel() != 0) {
      // The same status as from the server, which sees small buffers whole.
      throw Status.INVALID_ARGUMENT
          .withDescription(
              pixels.remaining()
                  + " bytes are not whole pixels of "
                  + inputBytesPerPixel()
                  + " bytes")
          .asRuntimeException();
    }
    long bytes = (long) (pixels.remaining() / inputBytesPerPixel()) * outputBytesPerPixel();
    if (bytes > MAX_ARRAY_BYTES) {
      throw new IllegalArgumentException(
          "The result of " + bytes + " bytes does not fit in one buffer; convert it in strips");
    }
    return (int) bytes;
  }

  private Result sendBatches(ByteBuffer source, ByteBuffer target) {
    int total = source.limit() / inputBytesPerPixel();
    Result result = new Result(target, total);
    int first = 0;
    while (first < total) {
      int pixels = Math.min(batchPixels, total - first);
      call.send(
          TransformStreamRequest.newBuilder().setPixels(input.cut(source, first, pixels)).build(),
          reply -> result.append(reply.getPixels(), pixels));
      first += pixels;
    }
    return result;
  }

  /** A buffer given to {@link #send}: the array for its result, and how far that is filled. */
  private static final class Sent {
    private final byte[] bytes;
    private final Result result;

    Sent(byte[] bytes, Result result) {
      this.bytes = bytes;
      this.result = result;
    }
  }

  /** A buffer that replies fill in order. */
  private final class Result {
    private final ByteBuffer buffer;
    private final int totalPixels;
    private int filledPixels;

    Result(ByteBuffer buffer, int totalPixels) {
      this.buffer = buffer;
      this.totalPixels = totalPixels;
    }

    void append(ByteString batch, int pixels) {
      if (batch.size() != pixels * outputBytesPerPixel()) {
        throw new IllegalStateException(batch.size() + " bytes came for " + pixels + " pixels");
      }
      output.paste(batch, buffer, filledPixels);
      filledPixels += pixels;
    }

    boolean isComplete() {
      return filledPixels == totalPixels;
    }
  }
}
