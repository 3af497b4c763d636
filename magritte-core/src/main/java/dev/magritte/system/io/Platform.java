package dev.magritte.system.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.magritte.value.Crash;
import dev.magritte.value.Values;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The rules for files and programs that differ between operating systems. */
public enum Platform {
  UNIX,
  WINDOWS;

  /** The platform that programs run on. */
  public static final Platform HERE = File.separatorChar == '\\' ? WINDOWS : UNIX;

  /** The files that Windows starts by itself, in its usual order. */
  private static final List<String> PROGRAM_EXTENSIONS = List.of(".com", ".exe", ".bat", ".cmd");

  /** No way of quoting keeps {@code cmd.exe} from acting on these. */
  private static final String BATCH_SYNTAX = "\"%!^&|<>\r\n";

  /** Returns the platform whose rules a path's file system follows. */
  public static Platform of(Path path) {
    return path.getFileSystem().getSeparator().equals("\\") ? WINDOWS : UNIX;
  }

  /** Tells whether a path is on the operating system's file system, where programs can see it. */
  public static boolean isOnDisk(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }

  /** Returns a path or a pattern with {@code /} between its names. */
  public String withSlashes(String path) {
    return this == WINDOWS ? path.replace('\\', '/') : path;
  }

  /** Tells whether a file that is open can be renamed, but not be renamed over. */
  public boolean locksOpenFiles() {
    return this == WINDOWS;
  }

  /** Returns where a symbolic link or a junction points, or null for any other path. */
  public static @Nullable Path linkTarget(Path path) throws IOException {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    } catch (IOException absent) {
      return null;
    }
    if (attributes.isSymbolicLink()) {
      return Files.readSymbolicLink(path);
    } else if (of(path) == UNIX || !attributes.isOther()) {
      return null;
    }
    // Java calls a junction "other", as it does a cloud folder, which leads nowhere else.
    Path real = path.toRealPath();
    return real.equals(path) ? null : real;
  }

  /** Tells whether a path is a folder, and not a link or a junction to one. */
  public static boolean isRealFolder(Path path) {
    try {
      return Files.isDirectory(path) && linkTarget(path) == null;
    } catch (IOException e) {
      return false;
    }
  }

  /** On Windows the name decides, since nearly every file has the permission. */
  public static boolean isProgram(Path file) {
    return Files.isRegularFile(file)
        && (of(file) == UNIX
            ? Files.isExecutable(file)
            : PROGRAM_EXTENSIONS.contains(extension(file.toString())));
  }

  /** Returns the file names that a program's name may stand for, given {@code PATHEXT}. */
  public List<String> programNames(String name, @Nullable String pathExtensions) {
    if (this == UNIX || PROGRAM_EXTENSIONS.contains(extension(name))) {
      return List.of(name);
    }
    List<String> extensions =
        pathExtensions == null
            ? PROGRAM_EXTENSIONS
            : Splitter.on(';').trimResults().splitToList(pathExtensions.toLowerCase(Locale.ROOT));
    return extensions.stream().filter(PROGRAM_EXTENSIONS::contains).map(name::concat).toList();
  }

  /** Returns the one of {@code names} that is the same variable as {@code name}, or else that. */
  public String variableName(Collection<String> names, String name) {
    return this == UNIX
        ? name
        : names.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
  }

  /**
   * Returns what a {@link ProcessBuilder} must be given for a program to get {@code argument}.
   *
   * @param javaEscapes whether the JDK escapes quotes itself, which by default it does not
   */
  public String argument(String program, String argument, boolean javaEscapes) {
    if (this == UNIX) {
      return argument;
    }
    boolean endsInBackslash = argument.endsWith("\\");
    if (List.of(".bat", ".cmd").contains(extension(program))) {
      if (CharMatcher.anyOf(BATCH_SYNTAX).matchesAnyOf(argument)) {
        throw refusal(program, argument, "a shell reads a batch file's arguments");
      }
      boolean splits = CharMatcher.anyOf("(),;= \t").matchesAnyOf(argument);
      if (splits && endsInBackslash) {
        throw refusal(program, argument, "its last backslash would be doubled");
      }
      return splits ? '"' + argument + '"' : argument;
    } else if (argument.indexOf('"') < 0) {
      return argument;
    } else if (javaEscapes ? argument.startsWith("\"") : endsInBackslash) {
      throw refusal(program, argument, "Java would change its quotes");
    }
    // Backslashes are doubled only before a quote, as the C runtime reads a command line.
    return javaEscapes ? argument : '"' + argument.replaceAll("(\\\\*+)\"", "$1$1\\\\\"") + '"';
  }

  /** Tells whether this JVM has been set to escape the quotes in arguments on Windows. */
  public static boolean javaEscapesArguments() {
    return "false".equalsIgnoreCase(System.getProperty("jdk.lang.Process.allowAmbiguousCommands"));
  }

  /** Tells whether a file may have an access control list that no attribute view shows. */
  public static boolean hidesAcls(Path file) {
    return isOnDisk(file) && HERE == UNIX;
  }

  /** Tells whether such lists follow POSIX: the group's bits mask them, and a copy takes them. */
  public static boolean hasPosixAcls() {
    return System.getProperty("os.name", "").equals("Linux");
  }

  /** Windows ignores the dots and spaces at the end of a name. */
  private static String extension(String name) {
    String plain = CharMatcher.anyOf(". ").trimTrailingFrom(name).toLowerCase(Locale.ROOT);
    return plain.substring(Math.max(0, plain.lastIndexOf('.')));
  }

  private static Crash refusal(String program, String argument, String why) {
    return new Crash(
        "cannot pass %s to %s: %s"
            .formatted(Values.describe(argument), FileErrors.quote(program), why));
  }
}
