package dev.magritte.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.flowable.engine.ProcessEngine;
import org.flowable.engine.impl.cfg.StandaloneInMemProcessEngineConfiguration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class FlowableIT extends ProcessEngineContract {
  private ProcessEngine engine;

  @BeforeAll
  void startEngine() {
    System.setProperty("magritte.classes", "org.flowable.engine.delegate.BpmnError,java.util.Date");
    StandaloneInMemProcessEngineConfiguration settings =
        new StandaloneInMemProcessEngineConfiguration();
    settings.setDisableIdmEngine(true).setDisableEventRegistry(true);
    engine = settings.setJdbcUrl(database).buildProcessEngine();
  }

  @Test
  void topLevelNamesAreStoredIfTheTaskAsks() throws Exception {
    String script = "lines = [{ sku = tea; qty = $n }]; gross = (mul 1.5 $n)";
    String instance = run("engine:autoStoreVariables=\"true\"", script, Map.of("n", 3));
    assertThat(variable(instance, "lines")).isEqualTo(List.of(Map.of("sku", "tea", "qty", 3L)));
    assertThat(variable(instance, "gross")).hasToString("4.5");
    assertThat(variable(run("", script, Map.of("n", 3)), "lines")).isNull();
  }

  @Test
  void aFunctionCannotBeStored() {
    assertThatThrownBy(() -> run("engine:autoStoreVariables=\"true\"", "(f) = put 1", Map.of()))
        .hasStackTraceContaining("serialize");
  }

  @Test
  void aScriptsOwnVariableHidesOneOfTheProcess() throws Exception {
    String instance = run("engine:resultVariable=\"r\"", "n = (inc $n); inc $n", Map.of("n", 3));
    assertThat(variable(instance, "r")).isEqualTo(5L);
  }

  @AfterAll
  void closeEngine() {
    engine.close();
  }

  @Override
  String namespace() {
    return "http://flowable.org/bpmn";
  }

  @Override
  String start(String key, String xml, Map<String, Object> variables) {
    engine.getRepositoryService().createDeployment().addString(key + ".bpmn", xml).deploy();
    return engine.getRuntimeService().startProcessInstanceByKey(key, variables).getId();
  }

  @Override
  List<OpenTask> tasks(String instance) {
    return engine.getTaskService().createTaskQuery().processInstanceId(instance).list().stream()
        .map(task -> new OpenTask(task.getId(), task.getName(), task.getDueDate()))
        .toList();
  }

  @Override
  void complete(OpenTask task) {
    engine.getTaskService().complete(task.id());
  }

  @Override
  Object variable(String instance, String name) {
    return engine.getRuntimeService().getVariable(instance, name);
  }
}
