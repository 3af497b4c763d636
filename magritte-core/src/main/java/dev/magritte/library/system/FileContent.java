package dev.magritte.library.system;

import dev.magritte.library.support.Options;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.channel.Channels;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.system.file.FileSink;
import dev.magritte.system.file.FileSource;
import dev.magritte.system.file.InputFile;
import dev.magritte.system.file.OpenFile;
import dev.magritte.system.file.ReadUntil;
import dev.magritte.system.file.WriteMode;
import dev.magritte.system.io.Decoding;
import dev.magritte.system.io.Marshalling;
import dev.magritte.system.io.OsText;
import dev.magritte.system.io.ValueOutput;
import dev.magritte.text.TextInput;
import dev.magritte.value.Crash;
import dev.magritte.value.Many;
import dev.magritte.value.Values;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands that read and write what is in files. */
final class FileContent {
  static final Usage READ_LINES = new Usage("read-lines", 1, 2).withOptions("encoding");
  static final Usage READ_TEXT = new Usage("read-text", 1, 2).withOptions("encoding line-ends");
  static final Usage OPEN_FILE = new Usage("open-file", 1, 3).withOptions("encoding gzip");
  static final Usage WRITE_LINES = new Usage("write-lines", 1, 2).withOptions("gzip");
  static final Usage WRITE_BYTES =
      new Usage("write-bytes", 2, Command.ANY).withOptions("replace gzip");

  private FileContent() {}

  static void readLines(Proc p, Object[] args) {
    Options options = new Options(p, READ_LINES, args);
    output(p, options, lines(p, options.encoding()));
  }

  static void readText(Proc p, Object[] args) {
    Options options = new Options(p, READ_TEXT, args);
    boolean keeps = options.choice("line-ends", List.of(LineEnds.values())) == LineEnds.KEEP;
    Charset encoding = options.encoding();
    int most = p.limits().stringLength();
    output(p, options, (in, name) -> Decoding.whole(TextInput.of(in, name, encoding), most, keeps));
  }

  static void writeLines(Proc p, Object[] args) {
    Options options = new Options(p, WRITE_LINES, args);
    String path = OsText.name(p, options.only("PATH"));
    Redirect.enter(
        p, null, sink(p, options, path, WriteMode.REPLACE, Marshalling.LINES).closeWhenLeft());
    p.finish(
        new Stage() {
          @Override
          public Object accept(Proc writer, Object value) {
            return value;
          }
        });
  }

  static void readBytes(Proc p, Object[] args) {
    InputFile file = InputFile.of(p, OsText.name(p, args[0]));
    p.push(new ValueOutput(p, file.raw(), Decoding.bytes(p.limits())));
  }

  static void writeBytes(Proc p, Object[] args) {
    Options options = new Options(p, WRITE_BYTES, args);
    List<Object> rest = options.rest(2, Integer.MAX_VALUE, "PATH BYTES…");
    WriteMode mode = options.flag("replace", false) ? WriteMode.REPLACE : WriteMode.CREATE;
    String path = OsText.name(p, rest.get(0));
    Redirect.enter(p, null, sink(p, options, path, mode, Marshalling.BYTES).closeWhenLeft());
    p.finish(Many.of(rest.subList(1, rest.size()).toArray()));
  }

  static Object open(Proc p, Object[] args) {
    Options options = new Options(p, OPEN_FILE, args);
    List<Object> rest = options.rest(1, 2, "[MODE] PATH");
    Object mode = rest.size() == 2 ? rest.get(0) : "read";
    String path = OsText.name(p, rest.get(rest.size() - 1));
    Charset encoding = options.encoding();
    if (mode.equals("read")) {
      return new FileSource(p, InputFile.of(p, path), encoding, lines(p, encoding)).openedBy(p);
    } else if (!mode.equals("write") && !mode.equals("append")) {
      throw Values.expected("the mode read, write or append", mode);
    } else if (encoding != null) {
      throw new Crash("the option 'encoding' is for reading; files are written in UTF-8");
    }
    WriteMode writing = mode.equals("append") ? WriteMode.APPEND : WriteMode.REPLACE;
    return sink(p, options, path, writing, Marshalling.LINES).openedBy(p);
  }

  /** A path stands for the file that was last opened by it. */
  static Object close(Proc p, Object[] args) {
    return (args[0] instanceof String path ? OpenFile.lastOpened(p, path) : file(p, args[0]))
        .closeFile();
  }

  static void readUntil(Proc p, Object[] args) {
    String separator = Decoding.withLineFeeds(OsText.name(p, args[0]));
    if (separator.isEmpty()) {
      throw new Crash("'read-until' needs a separator that is not empty");
    }
    if (!(file(p, args[1]) instanceof FileSource source)) {
      throw Values.expected("a file that is open for reading", args[1]);
    }
    Redirect.enter(p, source, null);
    p.push(new ReadUntil(source, separator));
  }

  private static FileSink sink(
      Proc p, Options options, String path, WriteMode mode, Marshalling marshalling) {
    return new FileSink(p, path, mode, options.flag("gzip", false), marshalling);
  }

  private static void output(Proc p, Options options, Decoding decoding) {
    p.push(new ValueOutput(p, InputFile.of(p, OsText.name(p, options.only("PATH"))), decoding));
  }

  private static Decoding lines(Proc p, @Nullable Charset encoding) {
    int most = p.limits().stringLength();
    return (in, name) -> Decoding.lines(TextInput.of(in, name, encoding), most);
  }

  private static OpenFile file(Proc p, Object value) {
    if (!(value instanceof OpenFile)) {
      throw Values.expected("a file from 'open-file'", value);
    }
    return (OpenFile) Channels.of(p, value);
  }

  private enum LineEnds {
    LF,
    KEEP
  }
}
