/** Commands on a stream of rows: totals, joins and tables for people to read. */
@NullMarked
package dev.magritte.library.table;

import org.jspecify.annotations.NullMarked;
