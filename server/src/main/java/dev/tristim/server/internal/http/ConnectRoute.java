package dev.tristim.server.internal.http;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.admission.CallMemory;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.ServerLimits;
import dev.tristim.server.internal.core.operation.Operations;
import dev.tristim.server.internal.core.operation.ParsedSize;
import dev.tristim.server.internal.core.press.PressOperations;
import dev.tristim.v1.ConvertColorsRequest;
import dev.tristim.v1.DescribeLinkRequest;
import dev.tristim.v1.DescribeProfileRequest;
import dev.tristim.v1.GetCapabilitiesRequest;
import dev.tristim.v1.MatchColorsRequest;
import dev.tristim.v1.PutProfileRequest;
import dev.tristim.v1.TransformRequest;
import dev.tristim.v1.VerifyPrintRequest;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.util.BufferUtil;

/** One unary RPC, by the Connect protocol: the body is the request, and the reply the response. */
record ConnectRoute<Q extends Message>(
    String method, Q prototype, BiFunction<Q, Call, Message> operation, ServerLimits limits)
    implements Route {
  private static final String VERSION = "Connect-Protocol-Version";

  static List<Route> all(Operations operations, PressOperations presses, ServerLimits limits) {
    return List.of(
        new ConnectRoute<>(
            "Transform", TransformRequest.getDefaultInstance(), operations::transform, limits),
        new ConnectRoute<>(
            "ConvertColors",
            ConvertColorsRequest.getDefaultInstance(),
            operations::convertColors,
            limits),
        new ConnectRoute<>(
            "MatchColors",
            MatchColorsRequest.getDefaultInstance(),
            operations::matchColors,
            limits),
        new ConnectRoute<>(
            "DescribeLink",
            DescribeLinkRequest.getDefaultInstance(),
            operations::describeLink,
            limits),
        new ConnectRoute<>(
            "VerifyPrint", VerifyPrintRequest.getDefaultInstance(), presses::verifyPrint, limits),
        new ConnectRoute<>(
            "PutProfile", PutProfileRequest.getDefaultInstance(), operations::putProfile, limits),
        new ConnectRoute<>(
            "DescribeProfile",
            DescribeProfileRequest.getDefaultInstance(),
            operations::describeProfile,
            limits),
        new ConnectRoute<>(
            "GetCapabilities",
            GetCapabilitiesRequest.getDefaultInstance(),
            (request, _) -> operations.getCapabilities(request),
            limits));
  }

  @Override
  public List<String> mediaTypes() {
    return List.of(Codec.JSON.mediaType, Codec.PROTO.mediaType);
  }

  @Override
  public boolean isStream() {
    return false;
  }

  @Override
  public void serve(Exchange exchange) {
    String version = exchange.request().getHeaders().get(VERSION);
    if (version != null && !version.equals("1")) {
      throw Failures.invalidField(VERSION, "is not 1");
    }
    Codec codec =
        Exchange.mediaType(exchange.request()).equals(Codec.JSON.mediaType)
            ? Codec.JSON
            : Codec.PROTO;
    exchange.send(
        HttpFields.build().put(HttpHeader.CONTENT_TYPE, codec.mediaType),
        new Body().add(answer(exchange, codec)));
  }

  private ByteString answer(Exchange exchange, Codec codec) {
    ByteString body = read(exchange);
    CallMemory memory = exchange.call().memory();
    return exchange.work(
        () -> {
          Message response =
              operation.apply(
                  parse(codec.toWire(body, prototype, memory), memory), exchange.call());
          ByteString reply =
              memory.during(
                  0,
                  () -> {
                    memory.reserve((long) codec.growth * response.getSerializedSize());
                    return codec.write(response);
                  });
          memory.keep(reply.size());
          return reply;
        });
  }

  /** A body of a stated length waits for its memory unread. Any other is counted as it comes. */
  private ByteString read(Exchange exchange) {
    long length = exchange.request().getLength();
    if (length > 0) {
      exchange.expect(length);
    }
    ByteString.Output body = ByteString.newOutput((int) Math.max(0, length));
    exchange.read(
        piece -> {
          int size = piece.remaining();
          if (length < 0) {
            if ((long) body.size() + size > limits.requestBytes().maximum()) {
              throw Failures.requestTooLarge(limits.requestBytes());
            }
            // The buffers grow by half.
            exchange.call().memory().reserve(size * 3L / 2);
          }
          body.write(BufferUtil.toArray(piece.getByteBuffer()), 0, size);
        });
    return body.toByteString();
  }

  @SuppressWarnings("unchecked") // A message's parser makes its own type.
  private Q parse(ByteString wire, CallMemory memory) {
    try {
      // Its pixels and files are copies.
      memory.reserve(
          wire.size()
              + ParsedSize.of(wire.newCodedInput(), prototype.getDescriptorForType(), limits));
      return (Q) prototype.getParserForType().parseFrom(wire);
    } catch (IOException e) {
      throw Failures.invalidField("request", "is malformed: " + e.getMessage());
    }
  }
}
