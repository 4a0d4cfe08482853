package dev.tristim.client;

import com.google.protobuf.Any;
import com.google.rpc.Code;
import com.google.rpc.ErrorInfo;
import com.google.rpc.Status;
import dev.tristim.v1.LinkInfo;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * An open stream through one link, for one thread at a time.
 *
 * <p>Each buffer is whole pixels, of any size, and in a planar format holds its own planes. It is
 * cut into batches that are pipelined. To pipeline small buffers too, such as the strips of an
 * image, {@link #send} a few ahead of the one that you {@link #receive}.
 *
 * <p>If its server goes away, the stream carries on at another from the first unanswered batch. A
 * buffer that is refused for its size leaves the stream usable. After any other failure, every
 * method that needs the server throws it again.
 */
public final class PixelStream implements AutoCloseable {
  private static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 8;

  private final Pipeline pipeline;
  private final Queue<Job> unreceived = new ArrayDeque<>();

  PixelStream(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  /** Returns the link's spaces, channels and warnings. */
  public LinkInfo info() {
    return pipeline.info;
  }

  /** Returns the size of an input pixel. */
  public int inputBytesPerPixel() {
    return pipeline.input.bytesPerPixel();
  }

  /** Returns the size of an output pixel. */
  public int outputBytesPerPixel() {
    return pipeline.output.bytesPerPixel();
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
    pipeline.await(pipeline.submit(pixels.slice(), target.slice(target.position(), bytes)));
    pixels.position(pixels.limit());
    target.position(target.position() + bytes);
  }

  /**
   * Sends the remaining bytes without waiting for the result, which is held until {@link #receive}.
   * Blocks while the server is behind. The buffer may then be reused.
   */
  public void send(ByteBuffer pixels) {
    byte[] target = new byte[resultBytes(pixels)];
    // The pixels are needed until they are answered, in case they must be sent again.
    ByteBuffer copy = ByteBuffer.allocate(pixels.remaining()).put(pixels).flip();
    unreceived.add(pipeline.submit(copy, ByteBuffer.wrap(target)));
  }

  /**
   * Waits for the result of the oldest {@link #send} that has not been received.
   *
   * @throws IllegalStateException if there is none
   */
  public byte[] receive() {
    Job oldest = unreceived.peek();
    if (oldest == null) {
      throw new IllegalStateException("Everything sent has been received");
    }
    pipeline.await(oldest);
    return unreceived.remove().target().array();
  }

  /** Ends the stream, dropping any result that has not been received. */
  @Override
  public void close() {
    pipeline.close();
    unreceived.clear();
  }

  private int resultBytes(ByteBuffer pixels) {
    if (pixels.remaining() % inputBytesPerPixel() != 0) {
      throw notWholePixels(pixels.remaining());
    }
    long bytes = (long) (pixels.remaining() / inputBytesPerPixel()) * outputBytesPerPixel();
    if (bytes > MAX_ARRAY_BYTES) {
      throw new IllegalArgumentException(
          "The result of " + bytes + " bytes does not fit in one buffer; convert it in strips");
    }
    return (int) bytes;
  }

  /** The same failure as from the server, which sees small buffers whole. */
  private StatusRuntimeException notWholePixels(int bytes) {
    ErrorInfo info =
        ErrorInfo.newBuilder().setDomain("tristim.dev").setReason("INVALID_PIXELS").build();
    return StatusProto.toStatusRuntimeException(
        Status.newBuilder()
            .setCode(Code.INVALID_ARGUMENT_VALUE)
            .setMessage(bytes + " bytes are not whole pixels of " + inputBytesPerPixel() + " bytes")
            .addDetails(Any.pack(info))
            .build());
  }
}
