package dev.magritte.system.file;

import static org.mockito.Mockito.mock;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.spi.FileSystemProvider;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A view of another file system, in which a test decides the outcome of chosen operations. */
final class FaultyFileSystem {
  /** Stands in for a method of {@link FileSystemProvider}. The paths are the real ones. */
  interface Fault {
    @Nullable Object apply(Object[] args, Operation real) throws Throwable;
  }

  /** The method that a fault stands in for. */
  interface Operation {
    @Nullable Object run() throws Throwable;
  }

  private final Map<String, Fault> faults = new ConcurrentHashMap<>();
  private final FileSystem view;
  private final FileSystemProvider provider;

  FaultyFileSystem(FileSystem real) {
    view = mock(FileSystem.class, call -> forward(real, call.getMethod(), call.getRawArguments()));
    provider =
        mock(
            FileSystemProvider.class,
            call -> {
              Object[] args = call.getRawArguments();
              Operation operation = () -> forward(real.provider(), call.getMethod(), args);
              Fault fault = faults.get(call.getMethod().getName());
              return fault == null ? operation.run() : fault.apply(unwrap(args), operation);
            });
  }

  void on(String method, Fault fault) {
    faults.put(method, fault);
  }

  Path view(Path real) {
    return (Path)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Path.class}, new Viewed(real));
  }

  private @Nullable Object forward(Object real, Method method, Object[] args) throws Throwable {
    try {
      return wrap(method.invoke(real, unwrap(args)));
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private @Nullable Object wrap(@Nullable Object result) throws IOException {
    if (result instanceof DirectoryStream<?> entries) {
      try (entries) {
        return new Listing(Streams.stream(entries).map(entry -> view((Path) entry)).toList());
      }
    } else if (result instanceof Path path) {
      return view(path);
    } else if (result instanceof FileSystem) {
      return view;
    }
    return result instanceof FileSystemProvider ? provider : result;
  }

  private static Object[] unwrap(Object[] args) {
    return Arrays.stream(args)
        .map(
            arg ->
                arg instanceof Proxy && Proxy.getInvocationHandler(arg) instanceof Viewed viewed
                    ? viewed.real
                    : arg)
        .toArray();
  }

  private record Listing(List<Path> entries) implements DirectoryStream<Path> {
    @Override
    public Iterator<Path> iterator() {
      return entries.iterator();
    }

    @Override
    public void close() {}
  }

  private final class Viewed implements InvocationHandler {
    final Path real;

    Viewed(Path real) {
      this.real = real;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] args)
        throws Throwable {
      return method.getName().equals("iterator")
          ? InvocationHandler.invokeDefault(proxy, method)
          : forward(real, method, args == null ? new Object[0] : args);
    }
  }
}
