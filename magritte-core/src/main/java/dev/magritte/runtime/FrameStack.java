package dev.magritte.runtime;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.value.OverLimit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a {@link Proc}, and what they say of its place and variables. It is a superclass so
 * that a process is one object.
 */
public abstract class FrameStack extends Processes.Links {
  @Nullable Frame top;

  /** Null unless this is a main process that has no frames or evaluation yet. */
  @Nullable DeferredEvaluation deferred;

  FrameStack() {}

  public abstract Limits limits();

  /** Gives the process its evaluation, channels and first frame, if it has none yet. */
  final void requireEvaluation() {
    if (deferred != null) {
      deferred.begin();
    }
  }

  /** Puts a frame on top. If the top frame is spent, this is a tail call and it takes its place. */
  public void push(Frame frame) {
    requireEvaluation();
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
    if (depth > limits().callDepth()) {
      throw new OverLimit("call depth", limits().callDepth());
    }
    frame.caller = below;
    frame.depth = depth;
    top = frame;
  }

  /** Puts a frame on top that will not run: it only shows a compiled call's variables to others. */
  public void show(Frame frame) {
    frame.caller = top();
    frame.depth = top().depth;
    top = frame;
  }

  /** Takes {@linkplain #show shown} frames off the stack or puts them back, and returns the top. */
  public Frame changeTop(Frame frame) {
    Frame before = top();
    if (before != frame) {
      top = frame;
    }
    return before;
  }

  public Frame top() {
    if (top == null) {
      requireEvaluation();
    }
    return Objects.requireNonNull(top, "the process has ended");
  }

  public void pop() {
    top = top().caller;
  }

  public boolean hasEnded() {
    return top == null && deferred == null;
  }

  /** Returns how many more calls may be under way at once. */
  public int callsLeft() {
    return limits().callDepth() - (top == null ? 0 : top.depth);
  }

  /** Returns the call sites that led to where the process is. */
  public Trail trail() {
    return top == null ? Trail.EMPTY : top.visit(top.inherited());
  }

  /** Returns a variable of the running code or its callers (a value or a cell), or null. */
  public @Nullable Object variable(Name name) {
    return top == null ? null : top.variable(name);
  }

  /** Returns the top level of the file that its innermost script code is in, if it has any. */
  public @Nullable Variables file() {
    return top == null ? null : top.file();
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
    return top != null && top.isFed();
  }
}
