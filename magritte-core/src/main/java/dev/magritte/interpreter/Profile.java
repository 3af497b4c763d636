package dev.magritte.interpreter;

/** How much a function has been used. */
public final class Profile {}
