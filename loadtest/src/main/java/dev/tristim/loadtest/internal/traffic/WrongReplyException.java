package dev.tristim.loadtest.internal.traffic;

/** A server answered with other bytes than the engine in this process gives. */
final class WrongReplyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongReplyException(String message) {
    super(message);
  }
}
