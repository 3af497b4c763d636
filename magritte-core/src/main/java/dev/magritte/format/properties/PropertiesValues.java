package dev.magritte.format.properties;

import dev.magritte.format.Container;
import dev.magritte.format.DocumentSize;
import dev.magritte.format.LineParser;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.value.Work;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Gives {@link Properties} one entry at a time, so that their order and their lines are known. */
public final class PropertiesValues extends LineParser {
  /** The JDK makes a buffer of this size for each call. */
  private static final int WORK_PER_ENTRY = 1024;

  private final Container entries = new Container(true);
  private final StringBuilder entry = new StringBuilder();
  private long entryLine;

  public PropertiesValues(Origin origin) {
    super(origin);
  }

  @Override
  protected @Nullable Object take(String content) {
    if (entry.isEmpty()) {
      if (isComment(content)) {
        return null;
      }
      entryLine = line();
    }
    size.checkLength((long) entry.length() + content.length());
    entry.append(content).append('\n');
    if (!continues(content)) {
      addEntry();
    }
    return null;
  }

  @Override
  protected Object finish() {
    addEntry();
    return entries.build(new Container.Keys());
  }

  private void addEntry() {
    Work.spend(WORK_PER_ENTRY);
    Properties one = new Properties();
    try {
      one.load(new StringReader(entry.toString()));
    } catch (IllegalArgumentException malformed) {
      throw origin.error(
          entryLine, "\\u needs four hexadecimal digits; write a backslash itself as \\\\");
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
    for (String key : one.stringPropertyNames()) {
      entries.expect(key, Repeats.LAST);
      entries.add(one.getProperty(key, ""));
      size.add(entry.length() + 2L * DocumentSize.BYTES_PER_VALUE);
      size.addValue(key, entries.size());
    }
    entry.setLength(0);
  }

  private static boolean isComment(String content) {
    int at = 0;
    while (at < content.length() && " \t\f".indexOf(content.charAt(at)) >= 0) {
      at++;
    }
    return at == content.length() || content.charAt(at) == '#' || content.charAt(at) == '!';
  }

  private static boolean continues(String content) {
    int at = content.length();
    while (at > 0 && content.charAt(at - 1) == '\\') {
      at--;
    }
    return (content.length() - at) % 2 == 1;
  }
}
