package dev.magritte.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jcodings.specific.UTF8Encoding;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Region;

/** Applies a TextMate grammar line by line, as far as ours uses that format. */
final class Highlighter {
  /** Text with a scope, less the scope's {@code .magritte}. */
  record Span(String text, String scope) {}

  private final Map<?, ?> repository;
  private final Map<Object, Regex> compiled = new HashMap<>();
  private final Deque<Map<?, ?>> open = new ArrayDeque<>();
  private final List<Span> spans = new ArrayList<>();

  Highlighter(Map<?, ?> grammar, String text) {
    repository = (Map<?, ?>) grammar.get("repository");
    open.push(grammar);
    text.lines().forEach(line -> scan((line + "\n").getBytes(UTF_8)));
  }

  List<Span> spans() {
    return spans;
  }

  boolean closedAllThatItOpened() {
    return open.size() == 1;
  }

  private void scan(byte[] line) {
    int position = 0;
    while (true) {
      Map<?, ?> winner = null;
      Region first = search(open.peek().get("end"), line, position);
      for (Map<?, ?> rule : rules(open.peek())) {
        Region found =
            search(rule.get(rule.containsKey("begin") ? "begin" : "match"), line, position);
        if (found != null && (first == null || found.getBeg(0) < first.getBeg(0))) {
          first = found;
          winner = rule;
        }
      }
      if (first == null) {
        return;
      }
      mark(winner == null ? open.pop() : winner, winner == null, first, line);
      if (winner != null && winner.containsKey("begin")) {
        open.push(winner);
      }
      position = first.getEnd(0);
    }
  }

  private void mark(Map<?, ?> rule, boolean closing, Region found, byte[] line) {
    add(rule, found, 0, line);
    String own = closing ? "endCaptures" : "beginCaptures";
    if (rule.get(rule.containsKey(own) ? own : "captures") instanceof Map<?, ?> captures) {
      captures.forEach(
          (group, scope) -> add((Map<?, ?>) scope, found, Integer.parseInt((String) group), line));
    }
  }

  private void add(Map<?, ?> scope, Region found, int group, byte[] line) {
    int start = found.getBeg(group);
    if (start >= 0 && scope.get("name") instanceof String name) {
      String text = new String(line, start, found.getEnd(group) - start, UTF_8);
      spans.add(new Span(text, name.replace(".magritte", "")));
    }
  }

  private List<Map<?, ?>> rules(Map<?, ?> parent) {
    List<Map<?, ?>> rules = new ArrayList<>();
    for (Object item : parent.get("patterns") instanceof List<?> list ? list : List.of()) {
      Map<?, ?> rule = (Map<?, ?>) item;
      if (rule.get("include") instanceof String reference) {
        rule = (Map<?, ?>) repository.get(reference.substring(1));
      }
      rules.addAll(
          rule.containsKey("match") || rule.containsKey("begin") ? List.of(rule) : rules(rule));
    }
    return rules;
  }

  private Region search(Object pattern, byte[] line, int position) {
    if (pattern == null) {
      return null;
    }
    Matcher matcher = compiled.computeIfAbsent(pattern, Highlighter::compile).matcher(line);
    return matcher.search(position, line.length, Option.NONE) < 0 ? null : matcher.getEagerRegion();
  }

  private static Regex compile(Object pattern) {
    byte[] bytes = pattern.toString().getBytes(UTF_8);
    return new Regex(bytes, 0, bytes.length, Option.NONE, UTF8Encoding.INSTANCE);
  }
}
