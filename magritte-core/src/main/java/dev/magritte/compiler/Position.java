package dev.magritte.compiler;

/** What becomes of a line's status. */
enum Position {
  /** Another line follows. */
  IGNORED,
  /** A conditional tests it. */
  TESTED,
  /** It is the block's own, and the block has nothing left to do. */
  TAIL
}
