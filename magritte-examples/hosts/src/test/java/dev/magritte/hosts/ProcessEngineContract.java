package dev.magritte.hosts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What scripts do in a BPMN engine, which keeps its variables in a database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ProcessEngineContract {
  private static final Instant PLACED = Instant.parse("2026-03-28T23:30:00Z");

  record OpenTask(String id, String name, Date due) {}

  final String database = "jdbc:h2:mem:" + getClass().getSimpleName();

  abstract String namespace();

  /** Deploys a process, and returns the id of a new instance. */
  abstract String start(String key, String xml, Map<String, Object> variables);

  abstract List<OpenTask> tasks(String instance);

  abstract void complete(OpenTask task);

  abstract Object variable(String instance, String name);

  @AfterAll
  void offerNoClasses() {
    System.clearProperty("magritte.classes");
  }

  @Test
  void aGatewayTakesTheBranchWhoseConditionHolds() throws Exception {
    assertThat(confirmed(order("total", 50))).containsExactly("ship");
    assertThat(confirmed(order("approved", true))).containsExactly("ship");
    assertThat(confirmed(order())).containsExactlyInAnyOrder("review by ann", "review by bob");
  }

  @Test
  void listsAndMapsAreStoredInTheJdksClassesAndReadBack() throws Exception {
    String instance = order();
    assertThat(variable(instance, "reviewers")).isEqualTo(List.of("ann", "bob"));
    assertThat(variable(instance, "summary"))
        .isInstanceOf(Map.class)
        .hasToString("{net=200, tags=[new, [1, 2]], by={tier=gold}}");
    assertThat(serializedVariables()).isNotEmpty().noneMatch(text -> text.contains("dev.magritte"));
    confirmed(instance);
    assertThat((String) variable(instance, "label")).startsWith("gold/new/ann/300");
  }

  @Test
  void aTaskIsDueAtTheDateThatAScriptWorkedOut() throws Exception {
    assertThat(tasks(order()).get(0).due()).isEqualTo(PLACED.plus(Duration.ofDays(1)));
  }

  @Test
  void aBoundaryEventCatchesABpmnError() throws Exception {
    assertThat(tasks(order("credit", 10))).extracting(OpenTask::name).containsExactly("refuse");
  }

  @Test
  void formDataDoesNotChooseWhatRuns() throws Exception {
    assertThat(confirmed(order("sort", "exit", "split", true, "gt", "true")))
        .containsExactlyInAnyOrder("review by ann", "review by bob");
  }

  @Test
  void aScriptUsesItsOwnFunctionsAndVariables() throws Exception {
    String script = "(twice ?x) = mul 2 $x; m = (twice $n); twice $m";
    String instance = run("engine:resultVariable=\"result\"", script, Map.of("n", 3));
    assertThat(variable(instance, "result")).isEqualTo(12L);
  }

  @Test
  void aCrashFailsTheCallAndShowsItsPlace() {
    assertThatThrownBy(() -> run("", "put 1\nadd 1 $missing", Map.of()))
        .hasStackTraceContaining(":2:7: no variable named 'missing'");
  }

  /** Runs one script task, and returns the instance, which waits after it. */
  final String run(String attributes, String script, Map<String, Object> variables)
      throws IOException {
    String xml =
        read("script").replace("more=\"attributes\"", attributes).replace("SCRIPT", script);
    return start("script", xml, variables);
  }

  private String order(Object... changes) throws IOException {
    Map<String, Object> form = new HashMap<>();
    form.putAll(Map.of("total", 200, "credit", 1000, "tier", "gold", "names", "bob,ann"));
    form.put("placed", Date.from(PLACED));
    for (int i = 0; i < changes.length; i += 2) {
      form.put((String) changes[i], changes[i + 1]);
    }
    return start("order", read("order"), form);
  }

  /** Completes the first task, and returns the names of those that follow. */
  private List<String> confirmed(String instance) {
    complete(tasks(instance).get(0));
    return tasks(instance).stream().map(OpenTask::name).toList();
  }

  private List<String> serializedVariables() throws Exception {
    String query = "select BYTES_ from ACT_GE_BYTEARRAY where DEPLOYMENT_ID_ is null";
    try (Connection connection = DriverManager.getConnection(database, "sa", "");
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> all = new ArrayList<>();
      while (rows.next()) {
        all.add(new String(rows.getBytes(1), ISO_8859_1));
      }
      return all;
    }
  }

  private String read(String process) throws IOException {
    try (InputStream xml = ProcessEngineContract.class.getResourceAsStream(process + ".bpmn")) {
      return new String(xml.readAllBytes(), UTF_8).replace("urn:engine", namespace());
    }
  }
}
