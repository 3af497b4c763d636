package dev.magritte.console;

import dev.magritte.Context;
import dev.magritte.EditorSupport;
import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptTypes;
import dev.magritte.common.Source;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.jspecify.annotations.Nullable;

/**
 * A panel with an editor for a script, buttons to run and stop it, and its output. All runs share
 * one context. Use it on the event thread, which it never blocks: scripts run on a thread of their
 * own, so a host function that touches Swing must go back to the event thread.
 */
public final class ScriptConsole extends JPanel implements AutoCloseable {
  private final Colors colors = Colors.ofLookAndFeel();
  private final RSyntaxTextArea editor = ScriptArea.make(colors);
  private final OutputPane output = new OutputPane(colors, editor.getFont());
  private final JButton runButton = new JButton("Run", ButtonIcon.run(colors));
  private final JButton stopButton = new JButton("Stop", ButtonIcon.stop(colors));
  private final Context context;
  private final Questions questions;
  private final Marks marks;
  private final CompletionPopup popup;
  private @Nullable Thread runner;
  private boolean closed;

  /** Makes a console whose scripts have the engine's functions, grants and limits. */
  public ScriptConsole(Engine engine) {
    this(engine, ScriptTypes.none());
  }

  /** As {@link #ScriptConsole(Engine)}. A misspelt member of these variables is marked too. */
  public ScriptConsole(Engine engine, ScriptTypes types) {
    super(new BorderLayout());
    context =
        engine
            .contextBuilder()
            .output(value -> output.append(engine.format(value) + "\n", colors.text()))
            .writer(output.writer(colors.text()))
            .errorWriter(output.writer(colors.error()))
            .onError(this::report)
            .build();
    questions = new Questions(EditorSupport.of(context, types), editor);
    JLabel status = new JLabel();
    marks = new Marks(editor, status, questions, colors);
    popup = new CompletionPopup(editor, questions, colors);
    add(toolBar(status), BorderLayout.NORTH);
    add(panes(), BorderLayout.CENTER);
    setPreferredSize(new Dimension(900, 480));
  }

  /**
   * Returns the context, in which the application can set variables and read them. Its methods wait
   * for a running script to give way.
   */
  public Context context() {
    return context;
  }

  /** Returns the editor's text. */
  public String getScript() {
    return editor.getText();
  }

  /** Replaces the editor's text. */
  public void setScript(String text) {
    editor.setText(text);
  }

  /** Clears the output and starts the editor's text, unless a script is running. */
  public void run() {
    if (runner == null && !closed) {
      Source source = Source.of("console", getScript());
      popup.cancel();
      output.clear();
      Thread thread = daemon(() -> evaluate(source));
      setRunner(thread);
      thread.start();
    }
  }

  /** Cancels the running script, which then runs its compensations. Variables stay. */
  public void stop() {
    if (runner != null) {
      runner.interrupt();
    }
  }

  /** Stops the script, and closes the context on another thread. The text can still be read. */
  @Override
  public void close() {
    closed = true;
    stop();
    runButton.setEnabled(false);
    questions.close();
    popup.cancel();
    daemon(context::close).start();
  }

  private void evaluate(Source source) {
    try {
      if (!context.eval(source).succeeded()) {
        output.append("(failed)\n", colors.comment());
      }
    } catch (MagritteException error) {
      report(error);
    } catch (IllegalStateException contextIsClosed) {
      output.append(contextIsClosed.getMessage() + "\n", colors.error());
    } finally {
      SwingUtilities.invokeLater(this::ended);
    }
  }

  private void ended() {
    output.flush();
    setRunner(null);
    // The script may have defined what the text was lacking.
    marks.refresh();
  }

  private void report(MagritteException error) {
    if (error.kind() == MagritteException.Kind.CANCELLED) {
      output.append("(stopped)\n", colors.comment());
    } else {
      output.append(error.getMessage() + "\n", colors.error());
    }
  }

  private void setRunner(@Nullable Thread thread) {
    runner = thread;
    runButton.setEnabled(thread == null && !closed);
    stopButton.setEnabled(thread != null);
  }

  private JComponent toolBar(JLabel status) {
    JPanel buttons = new JPanel(new GridLayout(1, 2, 6, 0));
    buttons.add(wire(runButton, KeyEvent.VK_ENTER, "Ctrl-Enter", this::run));
    buttons.add(wire(stopButton, KeyEvent.VK_PERIOD, "Ctrl-.", this::stop));
    stopButton.setEnabled(false);
    JPanel bar = new JPanel(new BorderLayout(14, 0));
    bar.setBorder(BorderFactory.createEmptyBorder(8, 10, 8, 10));
    bar.add(buttons, BorderLayout.WEST);
    bar.add(status, BorderLayout.CENTER);
    return bar;
  }

  private JButton wire(JButton button, int key, String keyName, Runnable action) {
    button.addActionListener(event -> action.run());
    button.setToolTipText(keyName);
    button.setFocusable(false);
    KeyStroke stroke = KeyStroke.getKeyStroke(key, InputEvent.CTRL_DOWN_MASK);
    editor.registerKeyboardAction(event -> action.run(), stroke, WHEN_FOCUSED);
    registerKeyboardAction(event -> action.run(), stroke, WHEN_ANCESTOR_OF_FOCUSED_COMPONENT);
    return button;
  }

  private JComponent panes() {
    JSplitPane split =
        new JSplitPane(
            JSplitPane.VERTICAL_SPLIT, true, ScriptArea.scrolled(editor, colors), output.pane());
    split.setResizeWeight(0.75);
    split.setBorder(null);
    return split;
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "magritte-console");
    thread.setDaemon(true);
    return thread;
  }
}
