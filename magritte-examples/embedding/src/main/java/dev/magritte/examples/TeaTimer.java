package dev.magritte.examples;

import dev.magritte.Engine;
import dev.magritte.HostChannel;
import dev.magritte.Job;
import java.awt.GraphicsEnvironment;
import java.awt.GridLayout;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.SwingUtilities;

/** A Swing window whose clicks are a channel. Its state is the place where the script waits. */
public final class TeaTimer {
  private static final String SCRIPT =
      """
      (show ?text ?percent) = on-event-thread (=>
        $progress!set-value %percent
        $status!set-text %text
      ) > $null

      (brew ?tea ?total 0) = show $"{$tea} is ready" 100
      (brew ?tea ?total ?left) = (
        show $"{$tea}: {$left} s to go" (quot $total (mul 100 (sub $left $total)))
        select [get $clicks %clicked] [after $second [%brew $tea $total (decr $left)]]
      )
      (clicked Green) = brew "Green tea" 120 120
      (clicked Black) = brew "Black tea" 240 240
      (clicked Stop) = show Stopped 0

      each clicked < $clicks
      """;

  final HostChannel<String> clicks = HostChannel.of(String.class, 100);
  final JLabel status = new JLabel("Choose a tea", JLabel.CENTER);
  final JProgressBar progress = new JProgressBar();
  final JPanel buttons = new JPanel();

  TeaTimer() {
    for (String name : new String[] {"Green", "Black", "Stop"}) {
      JButton button = new JButton(name);
      // Unlike put, offer never keeps the event thread waiting.
      button.addActionListener(event -> clicks.offer(name));
      buttons.add(button);
    }
  }

  /** Starts the script on a thread of its own. A test gives it shorter or longer seconds. */
  @SuppressWarnings("FutureReturnValueIgnored") // The script waits for a function's future.
  Job start(Duration second) {
    return Engine.builder()
        .channel("clicks", clicks)
        .value("status", status)
        .value("progress", progress)
        .value("second", second.toSeconds())
        .function(
            "on-event-thread",
            Runnable.class,
            update -> CompletableFuture.runAsync(update, SwingUtilities::invokeLater))
        .build()
        .compile(SCRIPT)
        .start();
  }

  private void openWindow() {
    JPanel content = new JPanel(new GridLayout(0, 1, 0, 8));
    content.setBorder(BorderFactory.createEmptyBorder(12, 36, 12, 36));
    content.add(status);
    content.add(progress);
    content.add(buttons);
    JFrame window = new JFrame("Tea timer");
    window.setContentPane(content);
    window.setDefaultCloseOperation(JFrame.EXIT_ON_CLOSE);
    window.pack();
    window.setVisible(true);
  }

  public static void main(String[] args) throws Exception {
    if (GraphicsEnvironment.isHeadless()) {
      System.err.println("The tea timer needs a display.");
      System.exit(2);
    }
    TeaTimer timer =
        CompletableFuture.supplyAsync(TeaTimer::new, SwingUtilities::invokeLater).get();
    SwingUtilities.invokeAndWait(timer::openWindow);
    timer.start(Duration.ofSeconds(1)).await();
  }
}
