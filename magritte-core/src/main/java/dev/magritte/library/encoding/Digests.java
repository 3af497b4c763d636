package dev.magritte.library.encoding;

import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import dev.magritte.value.Work;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Digests and keyed digests, as hexadecimal text. */
final class Digests {
  /** Java's names. A script may leave out their hyphens, and use small letters. */
  private static final List<String> ALGORITHMS =
      List.of("MD5", "SHA-1", "SHA-224", "SHA-256", "SHA-384", "SHA-512", "SHA3-256", "SHA3-512");

  /** Between pieces of this size the script can be stopped. */
  private static final int PIECE = 1 << 16;

  private interface Input {
    void update(byte[] bytes, int offset, int length);
  }

  private Digests() {}

  static String digest(String name, byte[] data) {
    try {
      MessageDigest digest = MessageDigest.getInstance(algorithm(name));
      feed(data, digest::update);
      return HexFormat.of().formatHex(digest.digest());
    } catch (GeneralSecurityException refused) {
      throw unavailable(name, refused);
    }
  }

  static String hmac(String name, byte[] key, byte[] data) {
    try {
      Mac mac = Mac.getInstance("Hmac" + algorithm(name).replace("SHA-", "SHA"));
      // Java refuses an empty key. A key is padded with zeros, so one zero is the same key.
      mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, mac.getAlgorithm()));
      feed(data, mac::update);
      return HexFormat.of().formatHex(mac.doFinal());
    } catch (GeneralSecurityException refused) {
      throw unavailable(name, refused);
    }
  }

  private static void feed(byte[] data, Input input) {
    for (int done = 0; done < data.length; ) {
      int length = Math.min(PIECE, data.length - done);
      Work.spend(length);
      input.update(data, done, length);
      done += length;
    }
  }

  private static String algorithm(String name) {
    for (String known : ALGORITHMS) {
      if (known.replace("-", "").equalsIgnoreCase(name.replace("-", ""))) {
        return known;
      }
    }
    String all = String.join(", ", ALGORITHMS).replace("SHA-", "SHA").toLowerCase(Locale.ROOT);
    throw new Crash("there is no digest " + Printer.brief(name) + "; there are " + all);
  }

  private static Crash unavailable(String name, GeneralSecurityException cause) {
    return new Crash("this Java refuses the digest " + name + ": " + cause.getMessage(), cause);
  }
}
