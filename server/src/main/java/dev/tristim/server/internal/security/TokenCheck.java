package dev.tristim.server.internal.security;

import dev.tristim.server.internal.contract.Failures;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.StatusRuntimeException;
import java.util.Objects;
import java.util.function.Supplier;

/** Refuses a call without an accepted bearer token, before any of its messages is read. */
final class TokenCheck implements ServerInterceptor {
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
  private static final String SCHEME = "Bearer ";

  private final Supplier<Tokens> tokens;

  TokenCheck(Supplier<Tokens> tokens) {
    this.tokens = tokens;
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    String header = headers.get(AUTHORIZATION);
    // RFC 9110 11.1: the scheme has no case.
    if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return refuse(call, "This server needs the header \"authorization: Bearer TOKEN\"");
    }
    if (!tokens.get().accept(header.substring(SCHEME.length()).strip())) {
      return refuse(call, "This server does not accept that bearer token");
    }
    return next.startCall(call, headers);
  }

  private static <Q> ServerCall.Listener<Q> refuse(ServerCall<Q, ?> call, String message) {
    StatusRuntimeException failure = Failures.unauthenticated(message);
    call.close(failure.getStatus(), Objects.requireNonNull(failure.getTrailers()));
    return new ServerCall.Listener<>() {};
  }
}
