package dev.magritte.format.json;

/** Finds the halves of surrogate pairs that Java's encoders would turn into question marks. */
final class Surrogates {
  private Surrogates() {}

  static boolean isLone(String text, int at) {
    char c = text.charAt(at);
    if (!Character.isSurrogate(c)) {
      return false;
    }
    return Character.isHighSurrogate(c)
        ? at + 1 == text.length() || !Character.isLowSurrogate(text.charAt(at + 1))
        : at == 0 || !Character.isHighSurrogate(text.charAt(at - 1));
  }
}
