package dev.magritte.console;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Insets;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextPane;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.text.BadLocationException;
import javax.swing.text.DefaultStyledDocument;
import javax.swing.text.SimpleAttributeSet;
import javax.swing.text.StyleConstants;
import javax.swing.text.StyledDocument;

/**
 * Shows the end of what scripts output. Any thread may append, and a flood costs the event thread
 * no more than one bounded update in each interval.
 */
final class OutputPane {
  private static final int MOST_CHARS = 100_000;
  private static final int MOST_LINES = 1000;
  private static final int INTERVAL_MILLIS = 50;
  private static final String DROPPED = "(earlier output is not shown)\n";

  private record Piece(String text, Color color) {}

  private final JTextPane view = new JTextPane();
  private final Timer update = new Timer(INTERVAL_MILLIS, event -> flush());
  private final Colors colors;

  // These are guarded by the pane's monitor.
  private final Deque<Piece> kept = new ArrayDeque<>();
  private int keptChars;
  private boolean hasDropped;
  private boolean isStale;

  OutputPane(Colors colors, Font font) {
    this.colors = colors;
    update.setRepeats(false);
    view.setEditable(false);
    view.setFont(font);
    view.setBackground(colors.background());
    view.setMargin(new Insets(8, 12, 8, 12));
    view.getAccessibleContext().setAccessibleName("Output");
  }

  JComponent pane() {
    // In a panel of its own the text is not wrapped, so tables keep their columns.
    JPanel unwrapped = new JPanel(new BorderLayout());
    unwrapped.add(view);
    JScrollPane pane = new JScrollPane(unwrapped);
    pane.setBorder(null);
    pane.setPreferredSize(new Dimension(0, 120));
    pane.getVerticalScrollBar().setUnitIncrement(view.getFont().getSize());
    return pane;
  }

  synchronized void append(String text, Color color) {
    int from = Math.max(0, text.length() - MOST_CHARS);
    hasDropped |= from > 0;
    while (from < text.length()) {
      int lineBreak = text.indexOf('\n', from);
      int to = lineBreak < 0 ? text.length() : lineBreak + 1;
      kept.add(new Piece(text.substring(from, to), color));
      keptChars += to - from;
      from = to;
      while (kept.size() > MOST_LINES || keptChars > MOST_CHARS) {
        keptChars -= kept.remove().text().length();
        hasDropped = true;
      }
    }
    if (!isStale) {
      isStale = true;
      SwingUtilities.invokeLater(update::restart);
    }
  }

  Writer writer(Color color) {
    return new Writer() {
      @Override
      public void write(char[] chars, int offset, int length) {
        OutputPane.this.append(new String(chars, offset, length), color);
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  void clear() {
    synchronized (this) {
      kept.clear();
      keptChars = 0;
      hasDropped = false;
      isStale = true;
    }
    flush();
  }

  /** Shows what has been appended. It is for the event thread. */
  void flush() {
    List<Piece> pieces = new ArrayList<>();
    synchronized (this) {
      if (!isStale) {
        return;
      }
      isStale = false;
      pieces.add(new Piece(hasDropped ? DROPPED : "", colors.comment()));
      pieces.addAll(kept);
    }
    StyledDocument document = new DefaultStyledDocument();
    SimpleAttributeSet style = new SimpleAttributeSet();
    for (Piece piece : pieces) {
      StyleConstants.setForeground(style, piece.color());
      try {
        document.insertString(document.getLength(), piece.text(), style);
      } catch (BadLocationException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
    view.setDocument(document);
    view.setCaretPosition(document.getLength());
  }
}
