package dev.magritte.shell;

import org.jspecify.annotations.Nullable;

/** The options that need no value. */
enum Flag {
  SANDBOX("--sandbox", "Grant no files, programs or environment, and keep the default limits."),
  ALLOW_HTTP(
      "--allow-http", "Grant HTTP requests; --allow-http=ORIGIN grants only those to ORIGIN."),
  STRICT("--strict", "Make each warning an error."),
  CHECK("--check", "Report the errors and warnings that the text shows, and run nothing."),
  LSP("--lsp", "Be an editor's language server, on standard input and output."),
  TRACE("--trace", "Show each handoff of a value, and each process's start and end."),
  PROFILE("--profile", "Show each stage's values and times at the end."),
  GRAPH("--graph", "Show the processes and channels at the end, in Mermaid.");

  final String spelling;
  final String description;

  Flag(String spelling, String description) {
    this.spelling = spelling;
    this.description = description;
  }

  boolean needsScript() {
    return this != SANDBOX && this != ALLOW_HTTP && this != STRICT && this != LSP;
  }

  static @Nullable Flag spelled(String word) {
    for (Flag flag : values()) {
      if (flag.spelling.equals(word)) {
        return flag;
      }
    }
    return null;
  }
}
