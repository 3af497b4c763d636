package dev.magritte.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Job;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.swing.JButton;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class TeaTimerTest {
  private static final int GREEN = 0;
  private static final int BLACK = 1;
  private static final int STOP = 2;

  private final BlockingQueue<String> shown = new LinkedBlockingQueue<>();
  private TeaTimer timer;
  private Job job;

  @BeforeAll
  static void useNoDisplay() {
    System.setProperty("java.awt.headless", "true");
  }

  @BeforeEach
  void watchTheWidgets() throws Exception {
    SwingUtilities.invokeAndWait(() -> timer = new TeaTimer());
    timer.status.addPropertyChangeListener(
        "text",
        change ->
            shown.add(
                SwingUtilities.isEventDispatchThread()
                    ? change.getNewValue() + ", " + timer.progress.getValue() + "%"
                    : "changed off the event thread"));
  }

  @AfterEach
  void stopTheScript() throws Exception {
    job.cancel();
    job.onEnd().exceptionally(cancelled -> null).get();
  }

  @Test
  void countsDownOnTheEventThread() throws Exception {
    job = timer.start(Duration.ZERO);

    click(GREEN);

    for (int left = 120; left > 0; left--) {
      int percent = 100 * (120 - left) / 120;
      assertThat(shown.take()).isEqualTo("Green tea: " + left + " s to go, " + percent + "%");
    }
    assertThat(shown.take()).isEqualTo("Green tea is ready, 100%");
  }

  @Test
  void answersClicksWhileTheScriptWaits() throws Exception {
    job = timer.start(Duration.ofDays(1));

    click(GREEN);
    assertThat(shown.take()).isEqualTo("Green tea: 120 s to go, 0%");
    click(BLACK);
    assertThat(shown.take()).isEqualTo("Black tea: 240 s to go, 0%");
    click(STOP);
    assertThat(shown.take()).isEqualTo("Stopped, 0%");

    timer.clicks.close();
    assertThat(job.await().values()).isEmpty();
  }

  private void click(int button) throws Exception {
    SwingUtilities.invokeAndWait(() -> ((JButton) timer.buttons.getComponent(button)).doClick(0));
  }
}
