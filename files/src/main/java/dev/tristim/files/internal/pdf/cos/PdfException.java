package dev.tristim.files.internal.pdf.cos;

import java.io.IOException;
import java.util.Objects;

/** Part of a PDF is damaged, is past a limit, or cannot be converted. */
public final class PdfException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message names the cause. The callers add where it lies. */
  public PdfException(String message) {
    super(message);
  }

  /** Creates an exception whose message names the cause. The callers add where it lies. */
  public PdfException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns the failure to read or write, or to take memory. */
  public static PdfException of(IOException cause) {
    return new PdfException(
        Objects.requireNonNullElse(cause.getMessage(), cause.toString()), cause);
  }

  /** Returns this with the message "place: message", and the same cause. */
  public PdfException in(String place) {
    return new PdfException(
        place + ": " + getMessage(), Objects.requireNonNullElse(getCause(), this));
  }
}
