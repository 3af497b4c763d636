package dev.magritte.runtime;

/**
 * Something that each realm needs its own of, such as its end of a host's channel. A realm makes it
 * on first use, and closes it at its own end if it is {@link AutoCloseable}. Where the host or the
 * library has one of these under a name, scripts see what it makes.
 *
 * @param <T> what it makes
 */
public interface PerRealm<T> {
  T make(Realm realm);
}
