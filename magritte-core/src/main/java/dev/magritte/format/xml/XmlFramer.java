package dev.magritte.format.xml;

import java.io.Reader;

/**
 * Holds text for StAX, and counts the whole tags in it. StAX cannot wait for text, so it is asked
 * for an event only when a tag that it has not reported is here in full.
 */
final class XmlFramer extends Reader {
  private static final String DOCTYPE = "<!DOCTYPE";

  private enum State {
    START,
    TEXT,
    OPENED,
    TAG,
    DECLARATION,
    /** In a comment, a CDATA section, an instruction or quotes, until {@link #closer}. */
    ENCLOSED
  }

  private final StringBuilder text = new StringBuilder();
  private State state = State.START;
  private State afterCloser = State.TEXT;
  private String closer = "";
  private int given;
  private int scanned;
  private int declarationStart;
  private long sinceTag;
  private long tags;
  private long skippedLines;
  private int entities;

  void add(String more) {
    if (given > text.length() / 2) {
      int drop = Math.min(given, scanned - 1);
      text.delete(0, drop);
      given -= drop;
      scanned -= drop;
    }
    text.append(more);
    int before;
    do {
      before = scanned;
    } while (scanned < text.length() && scan() && (scanned > before || state != State.ENCLOSED));
  }

  /** Returns how many starts and ends of elements have come. A sure error counts as one too. */
  long tags() {
    return tags;
  }

  /** Returns how many characters have come since the last tag. */
  long pending() {
    return sinceTag;
  }

  /** Returns how many blank lines at the start StAX does not get, since it would refuse them. */
  long skippedLines() {
    return skippedLines;
  }

  int declaredEntities() {
    return entities;
  }

  boolean isBlank() {
    return state == State.START;
  }

  @Override
  public int read(char[] into, int offset, int length) {
    int count = Math.min(length, text.length() - given);
    text.getChars(given, given + count, into, offset);
    given += count;
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public void close() {}

  /** Passes over some text. Returns false if what comes next cannot be told yet. */
  private boolean scan() {
    switch (state) {
      case START -> {
        return skipBlankStart();
      }
      case TEXT -> passTo("<", State.OPENED);
      case ENCLOSED -> passTo(closer, afterCloser);
      case OPENED -> {
        return open();
      }
      case TAG, DECLARATION -> scanMarkup();
    }
    return true;
  }

  private boolean skipBlankStart() {
    int at = 0;
    while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
      skippedLines += text.charAt(at++) == '\n' ? 1 : 0;
    }
    text.delete(0, at);
    if (text.isEmpty()) {
      return false;
    }
    tags += text.charAt(0) == '<' ? 0 : 1;
    state = State.TEXT;
    return true;
  }

  private void passTo(String mark, State next) {
    int at = text.indexOf(mark, scanned);
    advanceTo(at < 0 ? Math.max(scanned, text.length() - mark.length() + 1) : at + mark.length());
    state = at < 0 ? state : next;
  }

  private boolean open() {
    char first = text.charAt(scanned);
    if (first == '?') {
      enclose(1, "?>", State.TEXT);
    } else if (first != '!') {
      state = State.TAG;
    } else if (scanned + 2 >= text.length()) {
      return false;
    } else if (text.charAt(scanned + 1) == '-') {
      enclose(3, "-->", State.TEXT);
    } else if (text.charAt(scanned + 1) == '[') {
      enclose(2, "]]>", State.TEXT);
    } else {
      entities += text.charAt(scanned + 1) == 'E' && text.charAt(scanned + 2) == 'N' ? 1 : 0;
      declarationStart = scanned - 1;
      state = State.DECLARATION;
    }
    return true;
  }

  private void scanMarkup() {
    for (int at = scanned; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"' || c == '\'') {
        enclose(at + 1 - scanned, c == '"' ? "\"" : "'", state);
        return;
      } else if (c == '>' || (c == '[' && state == State.DECLARATION)) {
        advanceTo(at + 1);
        if (state == State.TAG) {
          tags += text.charAt(at - 1) == '/' ? 2 : 1;
          sinceTag = 0;
        } else if (tags == 0) {
          blankExternalDtd(at);
        }
        state = State.TEXT;
        return;
      }
    }
    advanceTo(text.length());
  }

  /**
   * With the name of an external DTD gone, an entity from there is an error. StAX would otherwise
   * leave it out of an attribute silently.
   */
  private void blankExternalDtd(int end) {
    int at = declarationStart + DOCTYPE.length();
    if (at > end || !text.substring(declarationStart, at).equals(DOCTYPE)) {
      return;
    }
    while (at < end && text.charAt(at) <= ' ') {
      at++;
    }
    while (at < end && text.charAt(at) > ' ') {
      at++;
    }
    for (; at < end; at++) {
      if (text.charAt(at) > ' ') {
        text.setCharAt(at, ' ');
      }
    }
  }

  private void enclose(int opener, String mark, State next) {
    advanceTo(scanned + opener);
    closer = mark;
    afterCloser = next;
    state = State.ENCLOSED;
  }

  private void advanceTo(int position) {
    sinceTag += position - scanned;
    scanned = position;
  }
}
