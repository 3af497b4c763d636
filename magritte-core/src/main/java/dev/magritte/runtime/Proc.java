package dev.magritte.runtime;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.runtime.ChannelWait.Operation;
import dev.magritte.value.OverLimit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A process: a stack of frames, an input, an output and a status.
 *
 * <p>An operation that cannot finish at once parks the process or raises a signal, and says so by
 * its result. The calling frame must then return from {@link Frame#run}.
 */
public final class Proc implements Caller {
  private final Realm realm;
  private final int id;
  private final int mostDepth;
  final Channel startIn;
  private @Nullable Supervisor supervisor;

  /** The evaluation that started this process, and cancels it. */
  Evaluation origin;

  /** The evaluation that runs it: its origin or, once that is over, the one that woke it. */
  Evaluation payer;

  @Nullable Frame top;
  Channel in;
  Channel out;

  /** The output of the bottom frame, which substitutions and inner redirects leave alone. */
  Channel baseOut;

  /** The innermost stage of a pipeline, or line after {@code &}, that it works for. */
  @Nullable Site stage;

  /** The innermost command under {@code timeout} that it runs or is a part of. */
  @Nullable Crew crew;

  private Status status = Status.OK;
  @Nullable Signal signal;
  @Nullable Interruptions pending;
  @Nullable Wait wait;
  @Nullable ChannelWait channelWait;
  @Nullable Leftover leftover;

  /** What the process was woken with, until it takes it. */
  private @Nullable Object mail;

  /** The steps that are left of this turn. */
  int fuel;

  private boolean interpreting;

  /** The compensations that are running, and so holding back interruptions. */
  int shields;

  int errands;
  @Nullable Proc nextReady;
  @Nullable Proc older;
  @Nullable Proc younger;

  Proc(Evaluation origin, Channel in, Channel out, Trail trail, @Nullable Supervisor supervisor) {
    this.realm = origin.realm;
    this.mostDepth = realm.limits().callDepth();
    this.origin = origin;
    this.payer = origin;
    this.startIn = in;
    this.in = in;
    this.out = out;
    this.baseOut = out;
    this.supervisor = supervisor;
    this.id = realm.processes.add(this);
    Redirect.enter(this, in, out);
    top().retained = trail;
  }

  public Realm realm() {
    return realm;
  }

  @Override
  public Limits limits() {
    return realm.limits();
  }

  @Override
  public Proc process() {
    return this;
  }

  public Evaluation evaluation() {
    return payer;
  }

  public int id() {
    return id;
  }

  public Channel in() {
    return in;
  }

  public Channel out() {
    return out;
  }

  // The stack

  /** Puts a frame on top. If the top frame is spent, this is a tail call and it takes its place. */
  public void push(Frame frame) {
    Frame below = top;
    int depth = 0;
    if (below != null && below.isSpent()) {
      frame.retained = below.visit(below.retained);
      depth = below.depth;
      below = below.caller;
    }
    if (below != null) {
      depth = Math.max(depth, frame.isCall() ? below.depth + 1 : below.depth);
    }
    if (depth > mostDepth) {
      throw new OverLimit("call depth", mostDepth);
    }
    frame.caller = below;
    frame.depth = depth;
    top = frame;
  }

  /** Returns how many more calls may be under way at once. */
  public int callsLeft() {
    return mostDepth - top().depth;
  }

  /** Tells whether calls must go on the heap for now, and none on the Java stack. */
  public boolean isInterpreting() {
    return interpreting;
  }

  public void setInterpreting(boolean only) {
    interpreting = only;
  }

  public void pop() {
    top = top().caller;
  }

  /** Pops the top frame, which leaves this status. */
  public void leave(Status result) {
    status = result;
    pop();
  }

  /** Tells whether {@code frame} is on top and free to go on. */
  public boolean isAt(Frame frame) {
    return top == frame && wait == null && signal == null;
  }

  /** Counts a step of a frame's own loop, and returns false when the frame must give way. */
  public boolean step() {
    if (fuel <= 1) {
      return false;
    }
    fuel--;
    return true;
  }

  /** Starts a process that runs {@code body} and sees the variables that this one sees now. */
  public Proc spawn(Frame body, Channel input, Channel output, @Nullable Supervisor itsSupervisor) {
    return spawn(body, input, output, itsSupervisor, null);
  }

  /** As the other {@code spawn}, for a stage of its own; without one it works for this one's. */
  public Proc spawn(
      Frame body, Channel input, Channel output, @Nullable Supervisor watcher, @Nullable Site own) {
    Proc child = new Proc(payer, input, output, trail(), watcher);
    child.stage = own != null ? own : stage;
    if (crew != null && watcher != null) {
      crew.enlist(child, this);
    }
    realm.processes.start(child, body, this);
    return child;
  }

  /** Returns the call sites that led to where the process is. */
  public Trail trail() {
    return top == null ? Trail.EMPTY : top.visit(top.inherited());
  }

  /** Returns the innermost place in a script's own code, if there is one. */
  public @Nullable Site site() {
    return top == null ? null : top.nearestSite();
  }

  public @Nullable Location location() {
    Site site = site();
    return site == null ? null : site.location();
  }

  /** Tells whether the command being started stands right after {@code |} or has its own input. */
  public boolean isFed() {
    return top().isFed();
  }

  Frame top() {
    return Objects.requireNonNull(top, "the process has ended");
  }

  // The status

  public Status status() {
    return status;
  }

  public void setStatus(Status result) {
    status = result;
  }

  /** Tells whether the last command succeeded, which counts as testing it. */
  public boolean testStatus() {
    if (status.isSuccess()) {
      return true;
    }
    status.decide(this, true);
    return false;
  }

  /** Moves past the last command's status; returns false if it had to be tested, and so crashed. */
  public boolean discardStatus() {
    if (status.ifUntested == null) {
      return true;
    }
    status.decide(this, false);
    return false;
  }

  /** Ends a command with a result in the form of a {@link Primitive}'s, and outputs its values. */
  public void finish(Object result) {
    if (result instanceof Status ending) {
      status = ending;
      return;
    }
    if (status != Status.OK) {
      status = Status.OK;
    }
    if (!(result instanceof Many many)) {
      write(result);
    } else if (many.size() > 0) {
      push(Producer.of(Many.all(many)));
    }
  }

  // Channels

  /**
   * Returns the input's next value or {@link Channel#END}; or null, and then must be tried again.
   */
  public @Nullable Object read() {
    Object value = takeMail();
    if (value != null) {
      return value;
    }
    if (!mayRead(in)) {
      return null;
    }
    value = in.poll(this);
    if (value == null) {
      waitOn(in, Operation.READ, in.readers());
    }
    return value == Channel.END && !passEnd(in) ? null : value;
  }

  /** As {@link #read}, but at the end of input it unwinds. */
  public @Nullable Object readOrUnwind() {
    Object value = read();
    if (value == Channel.END) {
      raise(new Signal.Closed(in, true));
      return null;
    }
    return value;
  }

  /** Tells whether a channel is at its end, taking nothing; or null, and must be tried again. */
  public @Nullable Status atEnd(Channel channel) {
    if (!mayRead(channel)) {
      return null;
    }
    if (channel.hasValue(this)) {
      return Status.FAILED;
    }
    if (channel.isDrained()) {
      return passEnd(channel) ? Status.HELD : null;
    }
    waitOn(channel, Operation.PEEK, channel.readers());
    return null;
  }

  /** Writes a value. After false the write is under way, or has failed: do not try it again. */
  public boolean write(Object value) {
    if (!checkOutput()) {
      return false;
    }
    if (out instanceof Pipe pipe ? pipe.offer(this, value) : out.offer(this, value)) {
      return true;
    }
    channelWait(out).offered = value;
    waitOn(out, Operation.WRITE, out.writers());
    return false;
  }

  /** Returns true if the output is open, and otherwise unwinds. */
  public boolean checkOutput() {
    if (out.isClosed()) {
      raise(new Signal.Closed(out, false));
      return false;
    }
    return true;
  }

  /** Returns true if a channel is closed, and otherwise parks until it is. */
  public boolean awaitClose(Channel channel) {
    if (!channel.isClosed()) {
      waitOn(channel, Operation.CLOSE, channel.watchers());
    }
    return channel.isClosed();
  }

  /** Returns true at a channel's plain end, and raises the crash that stands in for any other. */
  public boolean passEnd(Channel channel) {
    Signal crash = channel.receiveCrash();
    if (crash != null) {
      raise(crash);
    }
    return crash == null;
  }

  /** Returns false, and stops the process, if it is left over and about to read for no one. */
  public boolean mayRead(Channel channel) {
    if (origin.mainEnded && channel == startIn && Leftover.isUseless(this)) {
      raise(Signal.Stop.CANCEL);
      return false;
    }
    return true;
  }

  private ChannelWait channelWait(Channel channel) {
    channelWait = channelWait != null ? channelWait : new ChannelWait(this, channel);
    return channelWait;
  }

  private void waitOn(Channel channel, Operation operation, WaitQueue queue) {
    ChannelWait waiter = channelWait(channel);
    // A fused stage is still in its input's queue.
    waiter.withdraw();
    waiter.channel = channel;
    waiter.operation = operation;
    queue.add(waiter);
    park(waiter);
    channel.waitersChanged();
  }

  // Parking

  /**
   * Parks until {@link #wake}. If only time or a thread can end the wait, hold an {@link Errand}.
   */
  public void park(Wait reason) {
    wait = reason;
    payer.busy--;
  }

  /** Lets a parked process go on. */
  public void wake() {
    if (wait == null) {
      return;
    }
    wait = null;
    payer = origin.finished ? realm.scheduler.adopter(this) : origin;
    payer.busy++;
    // A process that is woken within its own turn is still running.
    if (fuel <= 0) {
      payer.enqueue(this);
    }
  }

  /** Wakes the process with something that it must take before it can be interrupted. */
  public void wakeWith(Object value) {
    mail = value;
    wake();
  }

  public boolean hasMail() {
    return mail != null;
  }

  public @Nullable Object takeMail() {
    Object value = mail;
    if (value != null) {
      mail = null;
    }
    return value;
  }

  public @Nullable Wait waitingFor() {
    return wait;
  }

  public boolean hasEnded() {
    return top == null;
  }

  // Signals

  /** Starts to unwind. A crash that was already unwinding goes to the host, so it is not lost. */
  public void raise(Signal raised) {
    if (realm.observer != null) {
      realm.observer.raised(this, raised);
    }
    signal = Failures.prevailing(signal, raised);
  }

  /** Goes on with a signal that a frame had set aside by {@link #recover}. */
  public void reraise(Signal held) {
    signal = held;
  }

  /** Ends the unwinding, with this status. */
  public void recover(Status result) {
    signal = null;
    status = result;
  }

  /** Raises a {@link Signal.Stop} or {@link Signal.Recall} from outside, as soon as is safe. */
  public void interrupt(Signal interruption) {
    if (top == null) {
      return;
    }
    pending = pending != null ? pending : new Interruptions();
    pending.add(interruption);
    if (Interruptions.passes(interruption, shields)) {
      giveUpWait();
    }
  }

  /** Takes back an interruption that has not been raised. */
  public void withdraw(Signal.Recall recall) {
    pending = pending == null ? null : pending.without(recall);
  }

  /** Holds back interruptions while a compensation runs; {@link #unshield} ends that. */
  public void shield() {
    shields++;
    if (realm.observer != null) {
      realm.observer.compensating(this);
    }
  }

  public void unshield() {
    shields--;
  }

  @Nullable Signal nextInterruption() {
    return pending == null ? null : pending.next(shields);
  }

  /** Tells whether the process is neither unwinding nor holding something that it must take. */
  boolean isInterruptible() {
    return signal == null && mail == null;
  }

  /** Raises the next interruption at once, if one gets through. */
  boolean raiseInterruption() {
    Signal next = nextInterruption();
    if (pending != null && next != null) {
      pending = pending.without(next);
      mail = null;
      raise(next);
    }
    return next != null;
  }

  void giveUpWait() {
    Wait given = wait;
    if (given != null) {
      wake();
      given.cancel();
    }
  }

  void tellSupervisor(@Nullable Signal why) {
    Supervisor told = supervisor;
    supervisor = null;
    Failures.tell(told, this, why);
    signal = null;
  }
}
