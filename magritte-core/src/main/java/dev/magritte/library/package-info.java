/** The commands that every script has, one file for each group. */
@NullMarked
package dev.magritte.library;

import org.jspecify.annotations.NullMarked;
