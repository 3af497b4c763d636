package dev.magritte.benchmarks;

import java.util.Locale;

/** Prints the tables of a report. */
final class Markdown {
  private Markdown() {}

  /** Starts a table whose first column is text, and whose others are figures. */
  static void table(String... headings) {
    System.out.println();
    row(headings);
    System.out.println("|---|" + "--:|".repeat(headings.length - 1));
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static void paragraph(String text) {
    System.out.println("\n" + text);
  }

  static String ratio(double ratio) {
    return String.format(Locale.ROOT, ratio < 0.1 ? "%.3f" : "%.2f", ratio);
  }

  static String time(double nanos) {
    if (nanos < 1e3) {
      return String.format(Locale.ROOT, "%.0f ns", nanos);
    } else if (nanos < 1e6) {
      return String.format(Locale.ROOT, "%.2f µs", nanos / 1e3);
    }
    return String.format(Locale.ROOT, nanos < 1e7 ? "%.2f ms" : "%.1f ms", nanos / 1e6);
  }
}
