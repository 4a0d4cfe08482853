package dev.tristim.engine;

/**
 * A profile, link, pixel format or batch cannot be used. The message names the cause, and any text
 * in it that came from a file is escaped.
 */
public final class ColorException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What the caller has to change. */
  public enum Kind {
    /** The input is malformed, or its parts do not fit together. */
    INVALID,
    /** The input may be sound, but passes a stated limit. */
    LIMIT_EXCEEDED
  }

  private final Kind kind;

  /** Creates an exception whose message names the cause. */
  public ColorException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  /** Returns what the caller has to change. */
  public Kind kind() {
    return kind;
  }
}
