/** Finds code among files: modules to import, and folders that act as objects. */
@NullMarked
package dev.magritte.system.module;

import org.jspecify.annotations.NullMarked;
