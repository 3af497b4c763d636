/** Works out small scripts that only compute, without compiling them or starting a process. */
@NullMarked
package dev.magritte.formula;

import org.jspecify.annotations.NullMarked;
