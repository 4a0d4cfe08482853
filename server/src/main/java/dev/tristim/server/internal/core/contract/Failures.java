package dev.tristim.server.internal.core.contract;

import dev.tristim.engine.ColorException;
import dev.tristim.job.Messages;
import dev.tristim.v1.ErrorReason;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;

/** Every way in which a call can fail, each with its reason and metadata. */
public final class Failures {

  private Failures() {}

  public static CallException profilesNotFound(Collection<String> ids) {
    return new CallException(
        ErrorReason.ERROR_REASON_PROFILE_NOT_FOUND,
        "Repeat the call with the data of these unknown profiles: " + String.join(", ", ids),
        Map.of("profile_ids", String.join(",", ids)));
  }

  public static CallException unknownName(String name, Collection<String> known) {
    return new CallException(
        ErrorReason.ERROR_REASON_UNKNOWN_PROFILE_NAME, Messages.unknownName(name, known), Map.of());
  }

  public static CallException invalidProfile(String field, ColorException cause) {
    return fromEngine(ErrorReason.ERROR_REASON_INVALID_PROFILE, field + ": ", cause);
  }

  public static CallException invalidLink(ColorException cause) {
    return fromEngine(ErrorReason.ERROR_REASON_INVALID_LINK, "", cause);
  }

  public static CallException invalidLink(String message) {
    return new CallException(ErrorReason.ERROR_REASON_INVALID_LINK, message, Map.of());
  }

  public static CallException invalidPixels(ColorException cause) {
    return fromEngine(ErrorReason.ERROR_REASON_INVALID_PIXELS, "", cause);
  }

  public static CallException invalidColor(String field, ColorException cause) {
    return fromEngine(ErrorReason.ERROR_REASON_INVALID_PIXELS, field + ": ", cause);
  }

  public static CallException invalidFile(String message) {
    return new CallException(ErrorReason.ERROR_REASON_INVALID_FILE, message, Map.of());
  }

  public static CallException invalidPixels(String message) {
    return new CallException(ErrorReason.ERROR_REASON_INVALID_PIXELS, message, Map.of());
  }

  /** The problem continues a sentence that starts with the field, as in "is missing". */
  public static CallException invalidField(String field, String problem) {
    return new CallException(
        ErrorReason.ERROR_REASON_INVALID_FIELD, field + " " + problem, Map.of("field", field));
  }

  public static CallException limitExceeded(String limit, long maximum, String what, long actual) {
    return pastLimit(limit, Long.toString(maximum), what + " is " + actual);
  }

  /** The excess is a sentence that ", but the limit is so much" can follow. */
  public static CallException limitExceeded(Limit limit, String excess) {
    return pastLimit(limit.name(), Long.toString(limit.maximum()), excess);
  }

  /** The rest of such a request is never read, so its size is unknown. */
  public static CallException requestTooLarge(Limit limit) {
    return limitExceeded(limit, "The request has more than " + limit.maximum() + " bytes");
  }

  public static CallException tooSlowToCompile(Duration limit) {
    return pastLimit("max_compile_time", seconds(limit), "The link needs more time");
  }

  private static CallException pastLimit(String limit, String maximum, String excess) {
    return new CallException(
        ErrorReason.ERROR_REASON_LIMIT_EXCEEDED,
        excess + ", but " + limit + " is " + maximum,
        Map.of("limit", limit, "maximum", maximum));
  }

  public static CallException idle(Duration time) {
    return new CallException(
        ErrorReason.ERROR_REASON_IDLE,
        "The caller neither sent nor read for " + seconds(time) + "; see idle_timeout",
        Map.of());
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + "s";
  }

  public static CallException notSupported(String feature) {
    return new CallException(
        ErrorReason.ERROR_REASON_NOT_SUPPORTED,
        "This server does not support " + feature,
        Map.of("feature", feature));
  }

  public static CallException overloaded(Overload cause) {
    return overloaded("The server is full: " + cause.explanation, Map.of("limit", cause.label()));
  }

  public static CallException overloaded(String message) {
    return overloaded(message, Map.of());
  }

  private static CallException overloaded(String message, Map<String, String> metadata) {
    return new CallException(ErrorReason.ERROR_REASON_OVERLOADED, message, metadata);
  }

  public static CallException unauthenticated(String message) {
    return new CallException(ErrorReason.ERROR_REASON_UNAUTHENTICATED, message, Map.of());
  }

  /**
   * Stands for a fault of the server. The adapter logs it, and the caller is told nothing of it.
   */
  public static CallException unexpected(Throwable fault) {
    if (fault instanceof OutOfMemoryError) {
      return overloaded("The server is out of memory");
    }
    return new CallException(
        ErrorReason.ERROR_REASON_INTERNAL, "The server failed; its log has the cause", Map.of());
  }

  /** Returns a caller's text as printable ASCII of bounded length. */
  public static String quote(String text) {
    return Messages.quote(text);
  }

  private static CallException fromEngine(ErrorReason reason, String prefix, ColorException cause) {
    String message = prefix + cause.getMessage();
    return switch (cause.kind()) {
      case INVALID -> new CallException(reason, message, Map.of());
      case LIMIT_EXCEEDED ->
          new CallException(ErrorReason.ERROR_REASON_LIMIT_EXCEEDED, message, Map.of());
    };
  }
}
