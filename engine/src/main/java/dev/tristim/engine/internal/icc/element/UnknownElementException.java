package dev.tristim.engine.internal.icc.element;

/** A tag holds a processing element that is not defined, so another tag must be used instead. */
public final class UnknownElementException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnknownElementException(String what) {
    super(what + " is unknown");
  }
}
