package dev.magritte.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.jmeter.assertions.JSR223Assertion;
import org.apache.jmeter.control.LoopController;
import org.apache.jmeter.engine.StandardJMeterEngine;
import org.apache.jmeter.engine.util.NoThreadClone;
import org.apache.jmeter.extractor.JSR223PostProcessor;
import org.apache.jmeter.modifiers.JSR223PreProcessor;
import org.apache.jmeter.protocol.java.sampler.JSR223Sampler;
import org.apache.jmeter.samplers.SampleEvent;
import org.apache.jmeter.samplers.SampleListener;
import org.apache.jmeter.samplers.SampleResult;
import org.apache.jmeter.testbeans.TestBeanHelper;
import org.apache.jmeter.testelement.AbstractTestElement;
import org.apache.jmeter.testelement.TestPlan;
import org.apache.jmeter.timers.JSR223Timer;
import org.apache.jmeter.util.JMeterUtils;
import org.apache.jmeter.util.JSR223TestElement;
import org.apache.jorphan.collections.HashTree;
import org.apache.jorphan.collections.ListedHashTree;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs test plans in JMeter's own engine, which shares one compiled script among its threads. */
class JMeterIT {
  private static final String RESPONSE =
      "put '{\"id\":7,\"links\":[\"/a/1\",\"/a/22\"],\"state\":\"open\"}'";

  @BeforeAll
  static void setUpJMeter(@TempDir Path home) throws Exception {
    System.setProperty("magritte.classes", "java.util.UUID");
    JMeterUtils.setJMeterHome(home.toString());
    JMeterUtils.loadJMeterProperties(
        Files.createFile(home.resolve("jmeter.properties")).toString());
    JMeterUtils.initLocale();
  }

  @AfterAll
  static void offerNoClasses() {
    System.clearProperty("magritte.classes");
  }

  @Test
  void eachThreadKeepsItsOwnVariables() {
    List<SampleResult> samples =
        run(
            4,
            25,
            element(new JSR223PreProcessor(), "$vars!put id (str ($UUID!randomUUID))"),
            element(new JSR223Sampler(), "str $ctx!threadNum ' ' ($vars!get id)"));
    assertThat(samples).hasSize(100).allMatch(SampleResult::isSuccessful);
    assertThat(samples)
        .extracting(sample -> UUID.fromString(sample.getResponseDataAsString().substring(2)))
        .doesNotHaveDuplicates();
    assertThat(samples)
        .allMatch(
            sample ->
                sample.getThreadName().endsWith("-" + (sample.getResponseData()[0] - '0' + 1)));
  }

  @Test
  void aPostProcessorTakesJsonAndMatchesFromTheResponse() {
    String extract =
        """
        text = $prev!responseDataAsString
        body = (put $text | from-json)
        $prev!setResponseMessage (str $body!id : (join , (capture '(/a/[0-9]+).,.(/a/[0-9]+)' $text)))
        """;
    assertThat(sample(element(new JSR223PostProcessor(), extract)).getResponseMessage())
        .isEqualTo("7:/a/1,/a/22");
  }

  @Test
  void aPreProcessorSignsEachRequestWithNoClassOffered() throws Exception {
    String sign =
        """
        nonce = (random-uuid)
        $vars!put nonce $nonce
        $vars!put login (to-base64 'zoë:pass')
        $vars!put signature (to-base64 (from-hex (hmac sha256 secret $"GET /orders {$nonce}")))
        """;
    String send = "join ' ' [($vars!get nonce) ($vars!get login) ($vars!get signature)]";
    List<SampleResult> samples =
        run(4, 5, element(new JSR223PreProcessor(), sign), element(new JSR223Sampler(), send));
    assertThat(samples)
        .hasSize(20)
        .extracting(SampleResult::getResponseDataAsString)
        .doesNotHaveDuplicates();
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec("secret".getBytes(UTF_8), "HmacSHA256"));
    for (SampleResult sample : samples) {
      String[] sent = sample.getResponseDataAsString().split(" ", -1);
      assertThat(UUID.fromString(sent[0]).version()).isEqualTo(4);
      assertThat(Base64.getDecoder().decode(sent[1])).asString(UTF_8).isEqualTo("zoë:pass");
      assertThat(Base64.getDecoder().decode(sent[2]))
          .isEqualTo(mac.doFinal(("GET /orders " + sent[0]).getBytes(UTF_8)));
    }
  }

  @Test
  void aPostProcessorTakesAllMatchesAndWorksOnTheResponsesBytes() {
    String extract =
        """
        links = [(all-matches '/a/[0-9]+' $prev!responseDataAsString)]
        $vars!put link_matchNr (size $links)
        state = (field state (parse-json $prev!responseData))
        $prev!setResponseMessage (join ' ' [($vars!get link_matchNr) (url-encode { to = $links })])
        $prev!setResponseData (from-base64 (to-base64 $state))
        """;
    SampleResult sample = sample(element(new JSR223PostProcessor(), extract));
    assertThat(sample.getResponseMessage()).isEqualTo("2 to=%2Fa%2F1&to=%2Fa%2F22");
    assertThat(sample.getResponseData()).asString(UTF_8).isEqualTo("open");
  }

  /** JMeter brings its own Xerces, which must not take the place of the JDK's parser. */
  @Test
  void aPostProcessorTakesXmlFromTheResponse() {
    String response =
        """
        put '<s:Envelope xmlns:s="urn:s"><s:Body><token ttl="60">a&amp;b</token></s:Body></s:Envelope>'
        """;
    String extract =
        """
        token = (put $prev!responseDataAsString | from-xml { element = Body/token })
        $vars!put token $token!text
        $prev!setResponseMessage (str ($vars!get token) ' ' (put $token | to-xml))
        """;
    List<SampleResult> samples =
        run(
            2,
            3,
            element(new JSR223Sampler(), response),
            element(new JSR223PostProcessor(), extract));
    assertThat(samples)
        .hasSize(6)
        .extracting(SampleResult::getResponseMessage)
        .containsOnly("a&b <token ttl=\"60\">a&amp;b</token>");
  }

  @Test
  void anAssertionFailsOnlyBySayingSo() {
    String test = "contains closed $prev!responseDataAsString";
    assertThat(sample(element(new JSR223Assertion(), test)).isSuccessful()).isTrue();
    String saying = test + " || $AssertionResult!setFailure $true";
    assertThat(sample(element(new JSR223Assertion(), saying)).isSuccessful()).isFalse();
  }

  @Test
  void aTimersResultIsAWholeNumber() {
    JSR223Timer timer = element(new JSR223Timer(), "mul 1.5 200");
    TestBeanHelper.prepare(timer);
    assertThat(timer.delay()).isEqualTo(300);
  }

  @Test
  void aCrashFailsTheSample() {
    SampleResult sample = run(1, 1, element(new JSR223Sampler(), "crash 'no token'")).get(0);
    assertThat(sample.isSuccessful()).isFalse();
    assertThat(sample.getResponseMessage()).contains("no token");
  }

  private static SampleResult sample(JSR223TestElement after) {
    return run(1, 1, element(new JSR223Sampler(), RESPONSE), after).get(0);
  }

  private static <T extends JSR223TestElement> T element(T element, String script) {
    element.setName(element.getClass().getSimpleName());
    element.setProperty("scriptLanguage", "magritte");
    element.setProperty("cacheKey", "true");
    element.setProperty("script", script);
    return element;
  }

  private static List<SampleResult> run(int threads, int rounds, JSR223TestElement... elements) {
    LoopController loop = new LoopController();
    loop.setLoops(rounds);
    org.apache.jmeter.threads.ThreadGroup users = new org.apache.jmeter.threads.ThreadGroup();
    users.setName("users");
    users.setNumThreads(threads);
    users.setSamplerController(loop);
    Recorder recorder = new Recorder();
    HashTree plan = new ListedHashTree();
    HashTree steps = plan.add(new TestPlan("plan")).add(users);
    steps.add(List.of(elements));
    steps.add(recorder);
    StandardJMeterEngine engine = new StandardJMeterEngine();
    engine.configure(plan);
    engine.run();
    return recorder.samples;
  }

  private static final class Recorder extends AbstractTestElement
      implements SampleListener, NoThreadClone {
    final transient List<SampleResult> samples = new CopyOnWriteArrayList<>();

    @Override
    public void sampleOccurred(SampleEvent event) {
      samples.add(event.getResult());
    }

    @Override
    public void sampleStarted(SampleEvent event) {}

    @Override
    public void sampleStopped(SampleEvent event) {}
  }
}
