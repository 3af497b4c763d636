/** Runs a script over the partitions of an Apache Spark dataset. */
@NullMarked
package dev.magritte.spark;

import org.jspecify.annotations.NullMarked;
