/** Commands and stages that go by the engine's clock. */
@NullMarked
package dev.magritte.library.time;

import org.jspecify.annotations.NullMarked;
