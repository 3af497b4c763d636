package dev.magritte.interpreter.instruction;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.call.Hook;
import dev.magritte.runtime.call.Provider;
import dev.magritte.runtime.call.SystemAccess;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.value.Many;
import java.util.Locale;

/** Sets up a redirect whose files {@code on-open} opens, the input first, and runs its body. */
final class HookedRedirect extends Frame {
  private final Object hook;
  private final Object target;
  private final SystemAccess.Mode mode;
  private final Frame body;
  private final Object[] answer = new Object[1];
  private boolean asked;
  private boolean answered;

  /** {@code body} may be the redirect of the other side. */
  HookedRedirect(Object hook, Object target, SystemAccess.Mode mode, Frame body) {
    this.hook = hook;
    this.target = target;
    this.mode = mode;
    this.body = body;
  }

  @Override
  protected void run(Proc p) {
    if (!asked && Redirection.isFile(target)) {
      asked = true;
      Frame call = Hook.OPEN.call(p, hook, mode.name().toLowerCase(Locale.ROOT), target.toString());
      Capture.enter(p, answer, 0);
      p.push(call);
      return;
    }
    Object opened = asked ? Many.one(answer[0], "what 'on-open' outputs") : target;
    Channel channel = Redirection.channel(p, opened, mode);
    if (asked) {
      Provider.of(p.realm()).system().adopt(channel);
    }
    boolean reads = mode == SystemAccess.Mode.READ;
    answered = true;
    Redirect.enter(p, reads ? channel : null, reads ? null : channel);
    p.push(body);
  }

  @Override
  protected boolean isSpent() {
    return answered;
  }
}
