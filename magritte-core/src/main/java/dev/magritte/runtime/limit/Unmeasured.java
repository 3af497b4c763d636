package dev.magritte.runtime.limit;

/** Marks what a {@link HeapWalk} does not enter: it is shared by realms, or leads to the roots. */
public interface Unmeasured {}
