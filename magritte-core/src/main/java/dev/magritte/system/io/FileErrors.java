package dev.magritte.system.io;

import dev.magritte.common.Limits;
import dev.magritte.text.TextException;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.zip.ZipException;

/** Words the failures of files for users. Java's own messages are often only a path. */
public final class FileErrors {
  private FileErrors() {}

  /** Returns the crash for whatever reading {@code name} threw. */
  public static Crash reading(String name, Throwable thrown, Limits limits) {
    if (thrown instanceof TextException text) {
      return text.isTooLong()
          ? new OverLimit("string length", limits.stringLength())
          : new Crash(String.valueOf(text.getMessage()));
    }
    return thrown instanceof OutOfMemoryError
        ? new OverLimit("memory", "the Java heap")
        : cannot("read", name, thrown);
  }

  public static Crash cannot(String verb, String name, Throwable thrown) {
    return thrown instanceof Crash crash
        ? crash
        : new Crash(reason(verb, name, why(thrown)), thrown);
  }

  public static Crash cannot(String verb, String name, String why) {
    return new Crash(reason(verb, name, why));
  }

  /** Returns the name of a file or program as errors show it. */
  public static String quote(String name) {
    boolean plain = name.length() <= 1000 && name.chars().noneMatch(Character::isISOControl);
    return plain ? "'" + name + "'" : Printer.brief(name);
  }

  private static String reason(String verb, String name, String why) {
    boolean meansHome = name.equals("~") || name.startsWith("~/");
    String advice = meansHome ? "; '~' is plain text, and (getenv HOME) gives the home folder" : "";
    return "cannot " + verb + " " + quote(name) + ": " + why + advice;
  }

  /** Returns the crash for a program that was found, but did not start. */
  public static Crash starting(String name, Exception failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    // JDKs word the system's "no such file" in two ways.
    return why(cause).contains("error=2,") || why(cause).contains("error: 2 ")
        ? cannot("run", name, "its interpreter is missing; a '#!' line must not end in CRLF")
        : cannot("run", name, cause);
  }

  /** Returns the part of an error that comes after the file's name. */
  public static String why(Throwable thrown) {
    if (thrown instanceof NoSuchFileException) {
      return "there is no such file";
    } else if (thrown instanceof AccessDeniedException) {
      return "permission denied";
    } else if (thrown instanceof FileAlreadyExistsException e && e.getReason() == null) {
      return "a file is in the way";
    } else if (thrown instanceof DirectoryNotEmptyException) {
      return "it is not empty; 'delete-file { recursive = $true }' deletes a folder with its content";
    } else if (thrown instanceof EOFException) {
      return "it ends too early";
    } else if (thrown instanceof ZipException) {
      return "its compressed data is damaged or of an unknown kind (" + thrown.getMessage() + ")";
    } else if (thrown instanceof NotDirectoryException) {
      return "it is not a folder";
    } else if (thrown instanceof FileSystemException e && e.getReason() != null) {
      return e.getReason();
    }
    String message = thrown instanceof IOException ? thrown.getMessage() : null;
    return message != null ? message : thrown.toString();
  }
}
