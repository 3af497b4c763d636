package dev.magritte;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.IdentityFlowProcessorVerification;
import org.testng.annotations.AfterClass;

/** Checks both Flow adapters, which a processor joins, against the Reactive Streams rules. */
public class ProcessorTckTest extends IdentityFlowProcessorVerification<Integer> {
  private static final long SIGNAL_MILLIS = 2_000;
  private static final long SILENCE_MILLIS = 40;
  private static final long POLL_MILLIS = 40;
  private static final long COLLECTION_MILLIS = 300;

  private final Engine engine = Engine.builder().build();
  private final Script identity = engine.compile("drain");
  private final ExecutorService publishers = Executors.newCachedThreadPool();

  public ProcessorTckTest() {
    super(new TestEnvironment(SIGNAL_MILLIS, SILENCE_MILLIS, POLL_MILLIS), COLLECTION_MILLIS);
  }

  @AfterClass
  public void stopPublishers() {
    publishers.shutdown();
  }

  @Override
  protected Flow.Processor<Integer, Integer> createIdentityFlowProcessor(int bufferSize) {
    return identity.processor(Integer.class);
  }

  @Override
  protected Flow.Publisher<Integer> createFailedFlowPublisher() {
    return engine.compile("crash broken").processor(Integer.class);
  }

  @Override
  public ExecutorService publisherExecutorService() {
    return publishers;
  }

  @Override
  public Integer createElement(int element) {
    return element;
  }

  @Override
  public long maxSupportedSubscribers() {
    return 1;
  }
}
