package dev.magritte;

/** A channel that Java threads and scripts share. */
public interface HostChannel<T> {}
