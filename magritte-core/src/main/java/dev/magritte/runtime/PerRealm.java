package dev.magritte.runtime;

/**
 * Something that each realm needs its own of, such as its end of a host's channel. A realm makes it
 * on first use, and closes it at its own end if it is {@link AutoCloseable}. When {@link Host#find}
 * gives one of these, scripts see what it makes.
 *
 * @param <T> what it makes
 */
public interface PerRealm<T> {
  T make(Realm realm);
}
