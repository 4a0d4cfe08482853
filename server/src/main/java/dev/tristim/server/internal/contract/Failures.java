package dev.tristim.server.internal.contract;

import com.google.protobuf.Any;
import com.google.protobuf.Duration;
import com.google.rpc.ErrorInfo;
import com.google.rpc.RetryInfo;
import dev.tristim.engine.ColorException;
import dev.tristim.v1.ErrorReason;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Status.Code;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;

/** Every way in which a call can fail, each with its status code and ErrorInfo. */
public final class Failures {
  private static final String DOMAIN = "tristim.dev";

  /** A message travels twice, escaped, in trailers that clients cap at 8 KiB. */
  private static final int MAX_MESSAGE_BYTES = 1400;

  private static final int MAX_QUOTED_CHARS = 80;

  private Failures() {}

  public static StatusRuntimeException profilesNotFound(Collection<String> ids) {
    return failure(
        Code.NOT_FOUND,
        ErrorReason.ERROR_REASON_PROFILE_NOT_FOUND,
        "Repeat the call with the data of these unknown profiles: " + String.join(", ", ids),
        Map.of("profile_ids", String.join(",", ids)));
  }

  public static StatusRuntimeException unknownName(String name, Collection<String> known) {
    return failure(
        Code.INVALID_ARGUMENT,
        ErrorReason.ERROR_REASON_UNKNOWN_PROFILE_NAME,
        "No profile is named " + quote(name) + "; the names are " + String.join(", ", known),
        Map.of());
  }

  public static StatusRuntimeException invalidProfile(String field, ColorException cause) {
    return fromEngine(ErrorReason.ERROR_REASON_INVALID_PROFILE, field + ": ", cause);
  }

  public static StatusRuntimeException invalidLink(ColorException cause) {
    return fromEngine(ErrorReason.ERROR_REASON_INVALID_LINK, "", cause);
  }

  public static StatusRuntimeException invalidPixels(ColorException cause) {
    return fromEngine(ErrorReason.ERROR_REASON_INVALID_PIXELS, "", cause);
  }

  public static StatusRuntimeException invalidColor(String field, ColorException cause) {
    return fromEngine(ErrorReason.ERROR_REASON_INVALID_PIXELS, field + ": ", cause);
  }

  public static StatusRuntimeException invalidPixels(String message) {
    return failure(
        Code.INVALID_ARGUMENT, ErrorReason.ERROR_REASON_INVALID_PIXELS, message, Map.of());
  }

  /** The problem continues a sentence that starts with the field, as in "is missing". */
  public static StatusRuntimeException invalidField(String field, String problem) {
    return failure(
        Code.INVALID_ARGUMENT,
        ErrorReason.ERROR_REASON_INVALID_FIELD,
        field + " " + problem,
        Map.of("field", field));
  }

  public static StatusRuntimeException limitExceeded(
      String limit, long maximum, String what, long actual) {
    return pastLimit(limit, Long.toString(maximum), what + " is " + actual);
  }

  /** The excess is a sentence that ", but the limit is so much" can follow. */
  public static StatusRuntimeException limitExceeded(Limit limit, String excess) {
    return pastLimit(limit.name(), Long.toString(limit.maximum()), excess);
  }

  /** The rest of such a request is never read, so its size is unknown. */
  public static StatusRuntimeException requestTooLarge(Limit limit) {
    return limitExceeded(limit, "The request has more than " + limit.maximum() + " bytes");
  }

  public static StatusRuntimeException tooSlowToCompile(java.time.Duration limit) {
    return pastLimit("max_compile_time", seconds(limit), "The link needs more time");
  }

  private static StatusRuntimeException pastLimit(String limit, String maximum, String excess) {
    return failure(
        Code.RESOURCE_EXHAUSTED,
        ErrorReason.ERROR_REASON_LIMIT_EXCEEDED,
        excess + ", but " + limit + " is " + maximum,
        Map.of("limit", limit, "maximum", maximum));
  }

  public static StatusRuntimeException idle(java.time.Duration time) {
    return failure(
        Code.UNAVAILABLE,
        ErrorReason.ERROR_REASON_IDLE,
        "The caller neither sent nor read for " + seconds(time) + "; see idle_timeout",
        Map.of());
  }

  /** Ends the work of a call that is over already, so nobody reads this. */
  public static StatusRuntimeException cancelled(Context call) {
    return Objects.requireNonNull(Contexts.statusFromCancelled(call)).asRuntimeException();
  }

  private static String seconds(java.time.Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + "s";
  }

  public static StatusRuntimeException notSupported(String feature) {
    return failure(
        Code.UNIMPLEMENTED,
        ErrorReason.ERROR_REASON_NOT_SUPPORTED,
        "This server does not support " + feature,
        Map.of("feature", feature));
  }

  public static StatusRuntimeException overloaded(Overload cause) {
    return overloaded("The server is full: " + cause.explanation, Map.of("limit", cause.label()));
  }

  public static StatusRuntimeException overloaded(String message) {
    return overloaded(message, Map.of());
  }

  private static StatusRuntimeException overloaded(String message, Map<String, String> metadata) {
    RetryInfo retry =
        RetryInfo.newBuilder().setRetryDelay(Duration.newBuilder().setSeconds(1)).build();
    return StatusProto.toStatusRuntimeException(
        status(Code.RESOURCE_EXHAUSTED, ErrorReason.ERROR_REASON_OVERLOADED, message, metadata)
            .addDetails(Any.pack(retry))
            .build());
  }

  public static StatusRuntimeException unauthenticated(String message) {
    return failure(
        Code.UNAUTHENTICATED, ErrorReason.ERROR_REASON_UNAUTHENTICATED, message, Map.of());
  }

  public static StatusRuntimeException internal() {
    return failure(
        Code.INTERNAL,
        ErrorReason.ERROR_REASON_INTERNAL,
        "The server failed; its log has the cause",
        Map.of());
  }

  /** Returns a caller's text as printable ASCII of bounded length. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < Math.min(text.length(), MAX_QUOTED_CHARS); i++) {
      char c = text.charAt(i);
      if (c >= ' ' && c <= '~' && c != '"' && c != '\\') {
        quoted.append(c);
      } else {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return quoted.append(text.length() > MAX_QUOTED_CHARS ? "...\"" : "\"").toString();
  }

  private static StatusRuntimeException fromEngine(
      ErrorReason reason, String prefix, ColorException cause) {
    String message = prefix + cause.getMessage();
    return switch (cause.kind()) {
      case INVALID -> failure(Code.INVALID_ARGUMENT, reason, message, Map.of());
      case LIMIT_EXCEEDED ->
          failure(
              Code.RESOURCE_EXHAUSTED, ErrorReason.ERROR_REASON_LIMIT_EXCEEDED, message, Map.of());
    };
  }

  private static StatusRuntimeException failure(
      Code code, ErrorReason reason, String message, Map<String, String> metadata) {
    return StatusProto.toStatusRuntimeException(status(code, reason, message, metadata).build());
  }

  private static com.google.rpc.Status.Builder status(
      Code code, ErrorReason reason, String message, Map<String, String> metadata) {
    ErrorInfo info =
        ErrorInfo.newBuilder()
            .setDomain(DOMAIN)
            .setReason(reason.name().substring("ERROR_REASON_".length()))
            .putAllMetadata(metadata)
            .build();
    return com.google.rpc.Status.newBuilder()
        .setCode(code.value())
        .setMessage(truncate(message))
        .addDetails(Any.pack(info));
  }

  private static String truncate(String message) {
    CharBuffer text = CharBuffer.wrap(message);
    StandardCharsets.UTF_8
        .newEncoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .encode(text, ByteBuffer.allocate(MAX_MESSAGE_BYTES), true);
    return text.hasRemaining() ? message.substring(0, text.position()) + "..." : message;
  }
}
