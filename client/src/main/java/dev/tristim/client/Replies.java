package dev.tristim.client;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.TransformStreamRequest;
import dev.tristim.v1.TransformStreamResponse;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Parses the replies of one stream in one array, of which their pixels are views. The standard
 * marshaller copies each reply once more, into new memory.
 */
final class Replies implements MethodDescriptor.PrototypeMarshaller<TransformStreamResponse> {
  private static final MethodDescriptor<TransformStreamRequest, TransformStreamResponse> STANDARD =
      ColorServiceGrpc.getTransformStreamMethod();

  private byte[] array = new byte[0];

  /** The reply that lies in the array. An interceptor may have others parsed before it is used. */
  private @Nullable TransformStreamResponse lent;

  /** Returns the stream's method, with this as its marshaller of replies. */
  MethodDescriptor<TransformStreamRequest, TransformStreamResponse> method() {
    return STANDARD.toBuilder().setResponseMarshaller(this).build();
  }

  /** Says that a reply's pixels are no longer needed. */
  @SuppressWarnings("ReferenceEquality") // An equal reply may lie elsewhere.
  synchronized void release(TransformStreamResponse reply) {
    if (reply == lent) {
      lent = null;
    }
  }

  @Override
  public synchronized TransformStreamResponse parse(InputStream wire) {
    if (lent != null || !(wire instanceof KnownLength)) {
      return STANDARD.parseResponse(wire);
    }
    try {
      int size = wire.available();
      if (array.length < size) {
        array = new byte[size];
      }
      CodedInputStream input =
          UnsafeByteOperations.unsafeWrap(array, 0, wire.readNBytes(array, 0, size))
              .newCodedInput();
      input.enableAliasing(true);
      TransformStreamResponse reply = TransformStreamResponse.parseFrom(input);
      if (reply.hasLink()) {
        // The link's description is kept, and its unknown fields are views too.
        array = new byte[0];
      } else {
        lent = reply;
      }
      return reply;
    } catch (IOException e) {
      throw Status.INTERNAL
          .withDescription("A reply is malformed")
          .withCause(e)
          .asRuntimeException();
    }
  }

  @Override
  public InputStream stream(TransformStreamResponse reply) {
    return STANDARD.streamResponse(reply);
  }

  @Override
  public TransformStreamResponse getMessagePrototype() {
    return TransformStreamResponse.getDefaultInstance();
  }

  @Override
  public Class<TransformStreamResponse> getMessageClass() {
    return TransformStreamResponse.class;
  }
}
