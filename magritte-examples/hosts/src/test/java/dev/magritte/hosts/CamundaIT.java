package dev.magritte.hosts;

import java.util.List;
import java.util.Map;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.impl.cfg.StandaloneInMemProcessEngineConfiguration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

class CamundaIT extends ProcessEngineContract {
  ProcessEngine engine;

  @BeforeAll
  void startEngine() {
    System.setProperty(
        "magritte.classes",
        "org.camunda.bpm.engine.delegate.BpmnError,org.camunda.spin.Spin,java.util.Date");
    StandaloneInMemProcessEngineConfiguration settings =
        new StandaloneInMemProcessEngineConfiguration();
    settings.setEnforceHistoryTimeToLive(false).setDmnEnabled(false);
    configure(settings);
    engine = settings.setJdbcUrl(database).buildProcessEngine();
  }

  void configure(StandaloneInMemProcessEngineConfiguration settings) {}

  @AfterAll
  void closeEngine() {
    engine.close();
  }

  @Override
  String namespace() {
    return "http://camunda.org/schema/1.0/bpmn";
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
