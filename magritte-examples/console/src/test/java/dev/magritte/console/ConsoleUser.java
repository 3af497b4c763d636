package dev.magritte.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import dev.magritte.Engine;
import dev.magritte.common.ScriptTypes;
import java.awt.Component;
import java.awt.Container;
import java.awt.Point;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JFrame;
import javax.swing.JList;
import javax.swing.JTextPane;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.TokenTypes;

/** Works a console with real keys and clicks, and exits with 0 if it behaves. */
public final class ConsoleUser {
  public record Order(String customer, int total) {}

  private final Robot robot = new Robot();
  private final Semaphore inHost = new Semaphore(0);
  private final Semaphore leaveHost = new Semaphore(0);
  private final ScriptConsole console = onEventThread(this::open);
  private final RSyntaxTextArea editor = find(RSyntaxTextArea.class, any -> true);
  private final JTextPane output = find(JTextPane.class, any -> true);
  private final JButton run = find(JButton.class, button -> "Run".equals(button.getText()));
  private final JButton stop = find(JButton.class, button -> "Stop".equals(button.getText()));

  private ConsoleUser() throws Exception {}

  public static void main(String[] args) throws Exception {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          System.err.println(Throwables.getStackTraceAsString(failure));
          System.exit(1);
        });
    ConsoleUser user = new ConsoleUser();
    user.completesAndRuns();
    user.coloursAcrossLines();
    user.marksAndReportsErrors();
    user.stopsAFlood();
    user.answersWhileTheHostIsBusy();
    user.closes();
    System.exit(0);
  }

  private ScriptConsole open() {
    Engine engine =
        Engine.builder()
            .action(
                "linger",
                () -> {
                  inHost.release();
                  leaveHost.acquire();
                })
            .build();
    ScriptConsole made =
        new ScriptConsole(
            engine, ScriptTypes.none().withVariable("orders", List.class, Order.class));
    made.context().set("orders", List.of(new Order("Ada", 7)));
    JFrame frame = new JFrame();
    frame.add(made);
    frame.pack();
    frame.setVisible(true);
    return made;
  }

  private void completesAndRuns() throws Exception {
    robot.waitForIdle();
    click(editor);
    await("the focus", editor::isFocusOwner);
    write("for $orders | each (?o => put $o");
    press(KeyEvent.VK_SHIFT, KeyEvent.VK_1);
    await("both members", () -> choices() == 2);
    press(KeyEvent.VK_T);
    press(KeyEvent.VK_O);
    press(KeyEvent.VK_T);
    await("a shorter list", () -> choices() == 1);
    press(KeyEvent.VK_ENTER);
    await("the completion", () -> console.getScript().endsWith("put $o!total"));
    press(KeyEvent.VK_SHIFT, KeyEvent.VK_0);
    press(KeyEvent.VK_CONTROL, KeyEvent.VK_ENTER);
    await("the output", () -> output.getText().equals("7\n") && run.isEnabled());
  }

  private void coloursAcrossLines() throws Exception {
    write("put 'a\nput b'");
    assertThat(typeOfSecondLine()).isEqualTo(TokenTypes.LITERAL_STRING_DOUBLE_QUOTE);
    SwingUtilities.invokeAndWait(() -> editor.replaceRange("", 4, 5));
    assertThat(typeOfSecondLine()).isEqualTo(TokenTypes.FUNCTION);
  }

  private void marksAndReportsErrors() throws Exception {
    write("print a\nput $orders!0!totl");
    await("a mark", () -> editor.getParserNotices().size() == 1);
    assertThat(onEventThread(() -> editor.getParserNotices().get(0).getOffset())).isEqualTo(22);
    click(run);
    await("the error", () -> output.getText().startsWith("a\nconsole:2:") && run.isEnabled());
    write("put 1");
    await("no mark", () -> editor.getParserNotices().isEmpty());
  }

  private void stopsAFlood() throws Exception {
    write("kept = 1; true %% print undone; count-forever");
    click(run);
    await("a flood", () -> output.getText().startsWith("(earlier output"));
    click(stop);
    await("the end", () -> output.getText().endsWith("undone\n(stopped)\n") && run.isEnabled());
    assertThat(console.context().get("kept")).isEqualTo(1L);
  }

  private void answersWhileTheHostIsBusy() throws Exception {
    write("linger");
    click(run);
    inHost.acquire();
    write("put $ke");
    press(KeyEvent.VK_CONTROL, KeyEvent.VK_SPACE);
    await("a variable", () -> choices() == 1);
    press(KeyEvent.VK_ESCAPE);
    await("no list", () -> choices() == 0);
    click(stop);
    await("the end", run::isEnabled);
  }

  private void closes() throws Exception {
    write("true %% linger; print ready; sleep 600");
    click(run);
    await("the start", () -> output.getText().equals("ready\n"));
    SwingUtilities.invokeAndWait(console::close);
    inHost.acquire();
    leaveHost.release();
    await("the end", () -> !stop.isEnabled() && !run.isEnabled());
  }

  private int typeOfSecondLine() throws Exception {
    return onEventThread(() -> editor.getTokenListForLine(1).getType());
  }

  private static int choices() {
    return Stream.of(Window.getWindows())
        .filter(Window::isShowing)
        .flatMap(ConsoleUser::within)
        .mapToInt(part -> part instanceof JList<?> list ? list.getModel().getSize() : 0)
        .sum();
  }

  private void write(String text) throws Exception {
    SwingUtilities.invokeAndWait(() -> console.setScript(text));
  }

  private void press(int... keys) {
    IntStream.of(keys).forEach(robot::keyPress);
    IntStream.of(keys).forEach(robot::keyRelease);
  }

  private void click(Component target) throws Exception {
    Point corner = onEventThread(target::getLocationOnScreen);
    robot.mouseMove(corner.x + 10, corner.y + 10);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
  }

  /** The event thread tests the condition, so it also fails if that thread is blocked. */
  private static void await(String what, BooleanSupplier condition) throws Exception {
    CountDownLatch met = new CountDownLatch(1);
    Timer watch =
        new Timer(
            10,
            event -> {
              if (condition.getAsBoolean()) {
                met.countDown();
              }
            });
    watch.start();
    assertThat(met.await(1, TimeUnit.MINUTES)).as(what).isTrue();
    watch.stop();
  }

  private <T> T find(Class<T> type, Predicate<T> wanted) throws Exception {
    return onEventThread(
        () ->
            within(console)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(wanted)
                .findFirst()
                .orElseThrow());
  }

  private static Stream<Component> within(Component part) {
    Component[] children = part instanceof Container box ? box.getComponents() : new Component[0];
    return Stream.concat(Stream.of(part), Stream.of(children).flatMap(ConsoleUser::within));
  }

  private static <T> T onEventThread(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    SwingUtilities.invokeLater(task);
    return task.get();
  }
}
