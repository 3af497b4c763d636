package dev.magritte.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Answers {@code --help}, {@code --version} and mistaken options. */
final class Usage {
  private Usage() {}

  /** Returns the exit status. */
  static int answer(String option) {
    CommandLine command = new CommandLine(describe()).setExpandAtFiles(false);
    command.setOut(new PrintWriter(System.out, true, UTF_8));
    command.setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.AUTO));
    try {
      Integer status = CommandLine.executeHelpRequest(command.parseArgs(option));
      if (status != null) {
        return status;
      }
      System.err.println("mag: cannot use '" + option + "'; -e takes its script as the next word");
    } catch (ParameterException mistake) {
      System.err.println("mag: " + mistake.getMessage());
      UnmatchedArgumentException.printSuggestions(mistake, System.err);
    }
    System.err.println("Try 'mag --help'.");
    return Main.ERROR;
  }

  static String version() {
    String version = Usage.class.getPackage().getImplementationVersion();
    return "Magritte " + (version == null ? "(not packaged)" : version);
  }

  private static CommandSpec describe() {
    CommandSpec spec = CommandSpec.create().name("mag").version(version());
    spec.usageMessage()
        .sortOptions(false)
        .customSynopsis(
            "mag [OPTIONS] FILE [ARGS...]",
            "       mag [OPTIONS] -e SOURCE [ARGS...]",
            "       mag [OPTIONS] [- [ARGS...]]",
            "       mag [OPTIONS] --lsp")
        .description(
            "",
            "Runs a Magritte script, and then its __main__ if it has one. ARGS are its $args,"
                + " standard input is its input, and each value that it outputs is printed on a"
                + " line.",
            "",
            "With no script, mag reads one from standard input, or on a terminal starts the"
                + " interactive shell.",
            "")
        .footer(
            "",
            "Exit status: 0 for success, 1 for a failed status, 2 for a syntax error, a crash or"
                + " bad usage; or the code that the script gave to exit.");
    spec.addOption(
        OptionSpec.builder("-e")
            .paramLabel("SOURCE")
            .type(String.class)
            .description("Run this text.")
            .build());
    for (Flag flag : Flag.values()) {
      spec.addOption(
          OptionSpec.builder(flag.spelling).arity("0").description(flag.description).build());
    }
    spec.parser().separator(" ");
    return spec.mixinStandardHelpOptions(true);
  }
}
