package dev.magritte.library.text;

import dev.magritte.common.Limits;
import dev.magritte.library.support.Texts;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.List;

/** The text that takes a match's place, in which {@code $1} and <code>${name}</code> are groups. */
final class Replacement {
  /** Plain text, and the group that follows it or -1. */
  private record Part(String text, int group) {}

  private final List<Part> parts = new ArrayList<>();

  Replacement(String template, Regex pattern) {
    StringBuilder plain = new StringBuilder();
    int at = 0;
    for (int mark = template.indexOf('$'); mark >= 0; mark = template.indexOf('$', at)) {
      Work.round(parts.size(), 72);
      plain.append(template, at, mark);
      if (template.startsWith("$$", mark)) {
        plain.append('$');
        at = mark + 2;
        continue;
      }
      int close = template.startsWith("${", mark) ? template.indexOf('}', mark) : -1;
      at = close < 0 ? digitsEnd(template, mark + 1) : close + 1;
      String name =
          close < 0 ? template.substring(mark + 1, at) : template.substring(mark + 2, close);
      parts.add(new Part(plain.isEmpty() ? "" : plain.toString(), group(name, pattern, template)));
      plain.setLength(0);
    }
    parts.add(new Part(plain.append(template, at, template.length()).toString(), -1));
  }

  private static int group(String name, Regex pattern, String template) {
    boolean isNumber = !name.isEmpty() && name.length() < 9 && digitsEnd(name, 0) == name.length();
    int group = isNumber ? Integer.parseInt(name) : pattern.groupNamed(name);
    if (group < 0 || group > pattern.groupCount()) {
      throw new Crash(
          "the replacement %s %s; write $1, ${1} or ${name} for a group, and $$ for a dollar sign"
              .formatted(
                  Printer.brief(template),
                  name.isEmpty()
                      ? "has a lone $"
                      : "names the group "
                          + Printer.brief(isNumber ? (Object) (long) group : name)
                          + ", which the pattern lacks"));
    }
    return group;
  }

  private static int digitsEnd(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  boolean usesGroups() {
    return parts.size() > 1;
  }

  /** A group that took no part in the match is empty. */
  void appendTo(StringBuilder out, CharSequence text, int[] bounds, Limits limits) {
    Work.spendOnItems(parts.size());
    for (Part part : parts) {
      Texts.append(out, part.text, limits);
      if (part.group >= 0 && bounds[2 * part.group] >= 0) {
        CharSequence group = text.subSequence(bounds[2 * part.group], bounds[2 * part.group + 1]);
        Texts.append(out, group.toString(), limits);
      }
    }
  }
}
