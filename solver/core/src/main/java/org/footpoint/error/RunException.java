package org.footpoint.error;

/** A sound problem could not be solved to its end. The message gives the cause. */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A failure with its cause in words. */
  public RunException(String message) {
    super(message);
  }

  /** A failure with the exception behind it. */
  public RunException(String message, Throwable cause) {
    super(message, cause);
  }
}
