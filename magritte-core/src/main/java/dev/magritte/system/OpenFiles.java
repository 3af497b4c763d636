package dev.magritte.system;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.SystemAccess.Mode;
import dev.magritte.runtime.channel.Channels;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.text.TextInput;
import dev.magritte.value.Crash;
import dev.magritte.value.Values;
import java.nio.charset.Charset;
import java.util.List;

/** The commands and redirects that open files. */
public final class OpenFiles {
  private static final String REDIRECT_ADVICE =
      "save it as UTF-8, or read it with 'read-lines { encoding = NAME }'";

  private OpenFiles() {}

  /** {@code read-lines [OPTIONS] PATH}. */
  public static void readLines(Proc p, Object[] args) {
    Options options = new Options("read-lines", args, "encoding");
    Decoding decoding = lines(p, options);
    p.push(new FileReading(p, ByteSource.file(p, Words.name(p, options.only("a path"))), decoding));
  }

  /** {@code read-text [OPTIONS] PATH}. */
  public static void readText(Proc p, Object[] args) {
    Options options = new Options("read-text", args, "encoding", "line-ends");
    Object lineEnds = options.get("line-ends");
    if (lineEnds != null && !lineEnds.equals("keep") && !lineEnds.equals("lf")) {
      throw options.wrong("line-ends", "lf or keep", lineEnds);
    }
    Charset encoding = options.encoding();
    int most = p.limits().stringLength();
    Decoding decoding =
        (in, name) ->
            Decoding.whole(TextInput.of(in, name, encoding), most, "keep".equals(lineEnds));
    p.push(new FileReading(p, ByteSource.file(p, Words.name(p, options.only("a path"))), decoding));
  }

  /** {@code write-lines PATH}. */
  public static void writeLines(Proc p, Object[] args) {
    Redirect.enter(p, null, forRedirect(p, Words.name(p, args[0]), Mode.WRITE));
    p.finish(
        new Stage() {
          @Override
          public Object accept(Proc writer, Object value) {
            return value;
          }
        });
  }

  /** {@code open-file [OPTIONS] [MODE] PATH}. */
  public static Object open(Proc p, Object[] args) {
    FileEnd file = openAsAsked(p, args);
    file.opener = p;
    return file;
  }

  private static FileEnd openAsAsked(Proc p, Object[] args) {
    Options options = new Options("open-file", args, "encoding");
    Object[] rest = options.rest;
    Mode mode = rest.length == 2 ? mode(rest[0]) : Mode.READ;
    String path = Words.name(p, rest.length == 2 ? rest[1] : options.only("a path"));
    if (mode == Mode.READ) {
      Decoding decoding = lines(p, options);
      return new FileSource(
          p.realm(), ByteSource.file(p, path), decoding, options.encoding() == null);
    } else if (options.get("encoding") != null) {
      throw new Crash("the option 'encoding' is for reading; files are written in UTF-8");
    }
    return sink(p, path, mode);
  }

  /** {@code close-file FILE}, where a path stands for the file that was last opened by it. */
  public static void close(Proc p, Object[] args) {
    Channel file = args[0] instanceof String path ? lastOpened(p, path) : file(p, args[0]);
    if (file instanceof FileSink sink) {
      p.push(sink.closing());
    } else {
      ((FileSource) file).closeFile();
      p.setStatus(Status.OK);
    }
  }

  /** Only the caller's own files count: another process would take the closing for the end. */
  private static FileEnd lastOpened(Proc p, String path) {
    List<FileEnd> open = Workspace.of(p).openFiles;
    for (int i = open.size() - 1; i >= 0; i--) {
      if (open.get(i).opener == p && open.get(i).path.equals(path)) {
        return open.get(i);
      }
    }
    throw FileErrors.cannot("close", path, "this process has no file open by that name");
  }

  /** {@code read-until SEPARATOR FILE}. */
  public static void readUntil(Proc p, Object[] args) {
    String separator = Decoding.withLineFeeds(Words.name(p, args[0]));
    if (separator.isEmpty()) {
      throw new Crash("'read-until' needs a separator that is not empty");
    }
    if (!(file(p, args[1]) instanceof FileSource source)) {
      throw Values.expected("a file that is open for reading", args[1]);
    }
    Redirect.enter(p, source, null);
    p.push(new ReadUntil(source, separator));
  }

  static Channel forRedirect(Proc p, String path, Mode mode) {
    int most = p.limits().stringLength();
    FileEnd file =
        mode == Mode.READ
            ? new FileSource(
                p.realm(),
                ByteSource.file(p, path),
                (in, name) ->
                    Decoding.lines(TextInput.of(in, name).advising(REDIRECT_ADVICE), most),
                true)
            : sink(p, path, mode);
    file.closeWhenLeft();
    return file;
  }

  private static FileSink sink(Proc p, String path, Mode mode) {
    OutputFile file = new OutputFile(Workspace.of(p).toWrite(path), path, mode == Mode.APPEND);
    return new FileSink(p.realm(), file, path);
  }

  private static Decoding lines(Proc p, Options options) {
    Charset encoding = options.encoding();
    int most = p.limits().stringLength();
    return (in, name) -> Decoding.lines(TextInput.of(in, name, encoding), most);
  }

  private static Channel file(Proc p, Object value) {
    if (!(value instanceof FileEnd)) {
      throw Values.expected("a file from 'open-file'", value);
    }
    return Channels.of(p, value);
  }

  private static Mode mode(Object word) {
    return switch (word instanceof String text ? text : "") {
      case "read" -> Mode.READ;
      case "write" -> Mode.WRITE;
      case "append" -> Mode.APPEND;
      default -> throw Values.expected("the mode read, write or append", word);
    };
  }
}
