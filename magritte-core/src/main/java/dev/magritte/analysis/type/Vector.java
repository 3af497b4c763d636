package dev.magritte.analysis.type;

import java.util.List;

/** Stands for a script's vector in a type. It has elements, but none of a list's methods. */
interface Vector<E> extends List<E> {}
