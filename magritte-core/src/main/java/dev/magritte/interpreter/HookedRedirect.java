package dev.magritte.interpreter;

import dev.magritte.runtime.Capture;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Hook;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.Outside;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import java.util.Locale;

/** Sets up a redirect whose files {@code on-open} opens, the input first, and runs its body. */
final class HookedRedirect extends Frame {
  private final Object hook;
  private final Object target;
  private final Outside.Mode mode;
  private final Frame body;
  private final Object[] answer = new Object[1];
  private boolean asked;
  private boolean answered;

  /** {@code body} may be the redirect of the other side. */
  HookedRedirect(Object hook, Object target, Outside.Mode mode, Frame body) {
    this.hook = hook;
    this.target = target;
    this.mode = mode;
    this.body = body;
  }

  @Override
  protected void run(Proc p) {
    if (!asked && Plumbing.isFile(target)) {
      asked = true;
      Frame call = Hook.OPEN.call(p, hook, mode.name().toLowerCase(Locale.ROOT), target.toString());
      Capture.enter(p, answer, 0);
      p.push(call);
      return;
    }
    Object opened = asked ? Many.one(answer[0], "what 'on-open' outputs") : target;
    Channel channel = Plumbing.Redirection.channel(p, opened, mode);
    if (asked) {
      p.realm().host().outside().adopt(channel);
    }
    boolean reads = mode == Outside.Mode.READ;
    answered = true;
    Redirect.enter(p, reads ? channel : null, reads ? null : channel);
    p.push(body);
  }

  @Override
  protected boolean isSpent() {
    return answered;
  }
}
