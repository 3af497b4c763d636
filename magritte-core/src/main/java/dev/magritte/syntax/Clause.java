package dev.magritte.syntax;

import dev.magritte.common.Location;
import java.util.List;

/** One way to call a function: its parameters and the lines that then run. */
public record Clause(Pattern.Sequence parameters, List<Line> body, Location at) {}
