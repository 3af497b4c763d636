package dev.magritte.benchmarks;

/** A host's service. */
public final class Rates {
  public int points(int quantity, String country) {
    return quantity * 3 + country.charAt(0);
  }
}
