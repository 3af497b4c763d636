package dev.magritte.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Finds a stream's encoding and decodes it. All good text is delivered before a fault is. */
final class Decoder {
  /** Bytes that are not text in the encoding. The caller knows their line. */
  static final class Fault extends Exception {
    private static final long serialVersionUID = 1;

    final String reason;

    Fault(String reason) {
      super(reason, null, false, false);
      this.reason = reason;
    }
  }

  private enum Basis {
    UNREAD,
    DECLARED,
    ASCII_SO_FAR,
    GUESSED_UTF_8,
    GUESSED_1252
  }

  private final InputStream in;
  private final @Nullable Charset declared;
  private final boolean guessesWide;
  private ByteBuffer bytes = ByteBuffer.allocate(8192).limit(0);
  private CharsetDecoder decoder = US_ASCII.newDecoder();
  private Basis basis = Basis.UNREAD;
  private boolean atEnd;
  private @Nullable String binaryKind;

  Decoder(InputStream in, @Nullable Charset declared, boolean guessesWide) {
    this.in = in;
    this.declared = declared;
    this.guessesWide = guessesWide;
  }

  /** Returns the room that suits the input: small files get by with small buffers. */
  int bufferSize() {
    return bytes.capacity();
  }

  /** Returns what the first bytes show the input to be, if that is not text. */
  @Nullable String binaryKind() {
    return binaryKind;
  }

  /** Decodes at least one character, waiting only if there is none. Returns 0 at the end. */
  int decode(char[] into) throws IOException, Fault {
    if (basis == Basis.UNREAD) {
      start();
    }
    CharBuffer out = CharBuffer.wrap(into);
    while (true) {
      int end = bytes.limit();
      int stop = basis == Basis.GUESSED_1252 ? endOf1252() : end;
      CoderResult result = decoder.decode(bytes.limit(stop), out, atEnd);
      bytes.limit(end);
      if (out.position() > 0) {
        return out.position();
      } else if (result.isError() && basis == Basis.ASCII_SO_FAR) {
        chooseNarrow();
      } else if (result.isError()) {
        throw malformed(result.length());
      } else if (stop < end && !isCutShort(stop)) {
        throw new Fault(whyNot1252(stop));
      } else if (atEnd) {
        return 0;
      } else {
        fill();
      }
    }
  }

  private void start() throws IOException {
    while (!atEnd && bytes.limit() < 4 && !hasTerminator()) {
      fill();
    }
    binaryKind = BinaryKinds.describe(bytes.array(), bytes.limit());
    Charset charset = WideEncodings.marked(bytes.array(), bytes.limit());
    if (charset == null && declared != null) {
      charset = withByteOrder(declared);
    } else if (charset == null && guessesWide && binaryKind == null) {
      charset = WideEncodings.unmarked(bytes.array(), bytes.limit());
    }
    use(charset == null ? Basis.ASCII_SO_FAR : Basis.DECLARED, charset);
  }

  private Charset withByteOrder(Charset charset) {
    if (charset.name().equals("UTF-16") || charset.name().equals("UTF-32")) {
      Charset found = WideEncodings.unmarked(bytes.array(), bytes.limit());
      boolean fits = found != null && found.name().startsWith(charset.name());
      return found != null && fits ? found : Charset.forName(charset.name() + "LE");
    }
    return charset;
  }

  private boolean hasTerminator() {
    for (int i = 0; i < bytes.limit(); i++) {
      byte b = bytes.get(i);
      if (b == '\n' || b == '\r' || (b == 0 && !guessesWide)) {
        return true;
      }
    }
    return false;
  }

  /** ASCII reads the same in both encodings, so the choice can wait for the first other byte. */
  private void chooseNarrow() throws IOException {
    if (isCutShort(bytes.position())) {
      fill();
    } else if (Utf8Signs.isLegacy(bytes.array(), bytes.position(), bytes.limit(), atEnd)) {
      use(Basis.GUESSED_1252, Charset.forName("windows-1252"));
    } else {
      use(Basis.GUESSED_UTF_8, UTF_8);
    }
  }

  private void use(Basis found, @Nullable Charset charset) {
    basis = found;
    if (charset != null) {
      decoder = charset.newDecoder();
    }
  }

  private boolean isCutShort(int at) {
    return !atEnd && Utf8Signs.length(bytes.array(), at, bytes.limit()) == Utf8Signs.CUT_SHORT;
  }

  /** Returns where the bytes stop being plausible as Windows-1252, or where that is still open. */
  private int endOf1252() {
    byte[] array = bytes.array();
    int end = bytes.limit();
    for (int at = bytes.position(); at < end; at++) {
      if (array[at] < 0) {
        int length = Utf8Signs.length(array, at, end);
        if (length > 1 ? Utf8Signs.isSure(array, at, length) : isCutShort(at)) {
          return at;
        } else if (OtherAlphabets.startsWord(array, at, end)) {
          return at;
        }
      } else if (array[at] == 0 && guessesWide) {
        return at;
      }
    }
    return end;
  }

  private String whyNot1252(int at) {
    if (bytes.get(at) == 0) {
      return "this is not text: it holds a NUL byte, and bytes that are not UTF-8";
    }
    return OtherAlphabets.startsWord(bytes.array(), at, bytes.limit())
            && Utf8Signs.isLegacy(bytes.array(), at, bytes.limit(), atEnd)
        ? "the text is not UTF-8, and would be gibberish as Windows-1252"
        : "this line holds UTF-8, but earlier text is not UTF-8 and was read as Windows-1252";
  }

  private Fault malformed(int length) {
    int at = bytes.position();
    String shown =
        (length == 1 ? "the byte " : "the bytes ")
            + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes.array(), at, at + length)
            + (length == 1 ? " is" : " are");
    return new Fault(
        switch (basis) {
          case GUESSED_UTF_8 -> shown + " not UTF-8, though earlier text is";
          case GUESSED_1252 -> shown + " neither UTF-8 nor Windows-1252";
          default -> shown + " not " + decoder.charset().name();
        });
  }

  private void fill() throws IOException {
    boolean grows = bytes.limit() == bytes.capacity() && bytes.capacity() < 1 << 17;
    bytes = grows ? ByteBuffer.allocate(bytes.capacity() * 4).put(bytes) : bytes.compact();
    try {
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      atEnd = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0));
    } finally {
      bytes.flip();
    }
  }
}
