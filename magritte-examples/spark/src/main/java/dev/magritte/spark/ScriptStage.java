package dev.magritte.spark;

import dev.magritte.Engine;
import dev.magritte.Script;
import java.util.Iterator;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function0;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A function for {@code mapPartitions} that streams each partition through a script.
 *
 * @param script travels to the executors as its source
 * @param engine builds the host functions there, so they need not be serializable
 * @param type what each output value is converted to
 */
record ScriptStage<I, O>(Script script, Function0<Engine> engine, Class<O> type)
    implements FlatMapFunction<Iterator<I>, O> {
  @Override
  public Iterator<O> call(Iterator<I> partition) throws Exception {
    Iterable<I> input = () -> partition;
    Stream<O> output = script.withEngine(engine.call()).stream(input, type);
    // Spark may stop reading early. Closing then runs the script's compensations.
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> output.close());
    return output.iterator();
  }
}
