package io.lockstress.results;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/**
 * Something that the user gave cannot be used. The message names the cause, and is all they see.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The JDK's file exceptions often carry only a path, so their type is put into words. */
  public static BadInputException of(String what, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (cause instanceof FileAlreadyExistsException) {
      reason = cause.getMessage() + " is a file";
    }
    return new BadInputException(what + ": " + reason, cause);
  }
}
