package dev.magritte;

import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.Snapshot;
import dev.magritte.common.Snapshot.Channel;
import dev.magritte.common.Snapshot.Task;
import dev.magritte.common.Snapshot.Wait;
import java.util.function.Consumer;

/** A listener that makes a record of each call, for tests to keep and compare. */
public record Events(Consumer<? super Event> heard) implements ScriptListener {
  public interface Event {}

  public record Spawn(Task task, Task parent, Channel input, Channel output) implements Event {}

  public record StageChange(Task task, Channel input, Channel output) implements Event {}

  public record Resume(Task task) implements Event {}

  public record Pause(Task task, Wait waiting) implements Event {}

  public record Handoff(Channel channel, Task writer, Task reader, Object value) implements Event {}

  public record Close(Channel channel, Task task) implements Event {}

  public record Interruption(Task task, String reason, Channel closed) implements Event {}

  public record Compensation(Task task) implements Event {}

  public record Crash(Task task, MagritteException error) implements Event {}

  public record Deadlock(Task task, Snapshot snapshot) implements Event {}

  public record End(Task task) implements Event {}

  @Override
  public void onSpawn(Task task, Task parent, Channel input, Channel output) {
    heard.accept(new Spawn(task, parent, input, output));
  }

  @Override
  public void onStageChange(Task task, Channel input, Channel output) {
    heard.accept(new StageChange(task, input, output));
  }

  @Override
  public void onResume(Task task) {
    heard.accept(new Resume(task));
  }

  @Override
  public void onPause(Task task, Wait waiting) {
    heard.accept(new Pause(task, waiting));
  }

  @Override
  public void onHandoff(Channel channel, Task writer, Task reader, Object value) {
    heard.accept(new Handoff(channel, writer, reader, value));
  }

  @Override
  public void onClose(Channel channel, Task task) {
    heard.accept(new Close(channel, task));
  }

  @Override
  public void onInterruption(Task task, String reason, Channel closed) {
    heard.accept(new Interruption(task, reason, closed));
  }

  @Override
  public void onCompensation(Task task) {
    heard.accept(new Compensation(task));
  }

  @Override
  public void onCrash(Task task, MagritteException error) {
    heard.accept(new Crash(task, error));
  }

  @Override
  public void onDeadlock(Task task, Snapshot snapshot) {
    heard.accept(new Deadlock(task, snapshot));
  }

  @Override
  public void onEnd(Task task) {
    heard.accept(new End(task));
  }
}
