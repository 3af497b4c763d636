/** Works out the Java types of a script's values, from those that its host declares. */
@NullMarked
package dev.magritte.analysis.type;

import org.jspecify.annotations.NullMarked;
