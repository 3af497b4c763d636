package dev.magritte.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The library's page of the manual, which is its help and its list of names. Thread-safe. */
public final class Manual {
  private static final Manual INSTANCE = new Manual();

  private final Map<String, String> entries = new LinkedHashMap<>();
  private final Map<String, List<String>> groups = new LinkedHashMap<>();
  private String group = "";

  private Manual() {
    StringBuilder section = new StringBuilder();
    String heading = "";
    boolean fenced = false;
    for (String line : read().lines().toList()) {
      fenced ^= line.startsWith("```");
      if (!fenced && (line.startsWith("## ") || line.startsWith("### "))) {
        add(heading, section.toString());
        heading = line;
        section.setLength(0);
      } else {
        section.append(line).append('\n');
      }
    }
    add(heading, section.toString());
  }

  public static Manual get() {
    return INSTANCE;
  }

  /** Returns a command's usage, meaning and example in Markdown, or null. */
  public @Nullable String entry(String name) {
    return entries.get(name);
  }

  /** Returns the titles of the groups, in order, each with its commands' names. */
  public Map<String, List<String>> groups() {
    return Collections.unmodifiableMap(groups);
  }

  List<String> names() {
    return List.copyOf(entries.keySet());
  }

  private void add(String heading, String text) {
    if (heading.startsWith("## ")) {
      group = heading.substring(3).strip();
    } else if (heading.startsWith("### ")) {
      for (String alias : heading.substring(4).split(",", -1)) {
        entries.put(alias.strip(), text.strip());
        groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(alias.strip());
      }
    }
  }

  private static String read() {
    try (InputStream page = Manual.class.getResourceAsStream("library.md")) {
      return page == null ? "" : new String(page.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
