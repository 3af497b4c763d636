package dev.magritte.system;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.SystemAccess;
import dev.magritte.system.file.Glob;
import dev.magritte.system.file.OpenFile;
import dev.magritte.system.grants.Grants;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.program.Programs;
import org.jspecify.annotations.Nullable;

/** Gives the language the files and programs that the host has granted. */
public record GrantedSystem(Grants grants) implements SystemAccess, Grants.Holder {

  @Override
  public @Nullable Command program(Proc p, String name) {
    return Programs.find(Workspace.of(p), name);
  }

  @Override
  public Channel open(Proc p, String path, Mode mode) {
    return OpenFile.forRedirect(p, path, mode);
  }

  @Override
  public void adopt(Channel channel) {
    if (channel instanceof OpenFile file) {
      file.closeWhenLeft();
    }
  }

  @Override
  public Object[] glob(Proc p, String pattern) {
    return Glob.expand(p, pattern);
  }
}
