package dev.magritte.system.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import dev.magritte.text.BinaryKinds;
import dev.magritte.text.WideEncodings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Readies a file that someone else saved for lines to be appended to it. */
final class LastLine {
  private static final int LONGEST_MARK = 4;

  private LastLine() {}

  /** Ends the last line if it has no end. It refuses a file in which UTF-8 would be gibberish. */
  static void end(Path file) throws IOException {
    if (Files.isReadable(file) && isOpenEnded(file)) {
      Files.write(file, new byte[] {'\n'}, APPEND);
    }
  }

  private static boolean isOpenEnded(Path file) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      long size = channel.size();
      ByteBuffer start = ByteBuffer.allocate(LONGEST_MARK);
      channel.read(start);
      Charset marked = WideEncodings.marked(start.array(), start.position());
      if (BinaryKinds.isGzip(start.array(), start.position())) {
        throw new IOException("it is compressed, and lines are appended as plain text");
      } else if (marked != null && !marked.equals(UTF_8)) {
        throw new IOException("it is in " + marked + ", and lines are appended in UTF-8");
      } else if (size == (marked == null ? 0 : "\uFEFF".getBytes(UTF_8).length)) {
        return false;
      }
      ByteBuffer last = ByteBuffer.allocate(1);
      channel.position(size - 1).read(last);
      // A file that has grown meanwhile has a writer who is in the middle of a line.
      return last.get(0) != '\n' && last.get(0) != '\r' && channel.size() == size;
    }
  }
}
