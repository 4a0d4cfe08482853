package dev.tristim.loadtest.internal.lcms;

/** Little CMS is not installed, or has refused a profile or a link. */
public final class LcmsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  LcmsException(String message) {
    super(message);
  }

  LcmsException(String message, Throwable cause) {
    super(message, cause);
  }
}
