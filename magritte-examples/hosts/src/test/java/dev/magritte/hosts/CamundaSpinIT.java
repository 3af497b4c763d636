package dev.magritte.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.camunda.bpm.engine.impl.cfg.StandaloneInMemProcessEngineConfiguration;
import org.camunda.bpm.engine.variable.value.ObjectValue;
import org.camunda.spin.json.SpinJsonNode;
import org.camunda.spin.plugin.impl.SpinProcessEnginePlugin;
import org.junit.jupiter.api.Test;

/** Camunda with variables stored as JSON, beside the name of their class. */
class CamundaSpinIT extends CamundaIT {
  @Override
  void configure(StandaloneInMemProcessEngineConfiguration settings) {
    settings.getProcessEnginePlugins().add(new SpinProcessEnginePlugin());
    settings.setDefaultSerializationFormat("application/json");
  }

  /** Spin would store the class of a script's environment, and fail to read that back. */
  @Override
  String start(String key, String xml, Map<String, Object> variables) {
    return super.start(key, xml.replace("summary $summary", "summary (plain $summary)"), variables);
  }

  @Test
  void theStoredClassNamesAreTheJdks() throws Exception {
    String script =
        """
        $execution!setVariable list [[1] [2]]
        $execution!setVariable map (plain { a = [1] })
        """;
    String instance = run("", script, Map.of());
    for (String name : new String[] {"list", "map"}) {
      ObjectValue stored = engine.getRuntimeService().getVariableTyped(instance, name);
      assertThat(stored.getSerializationDataFormat()).isEqualTo("application/json");
      assertThat(stored.getObjectTypeName()).startsWith("java.").doesNotContain("magritte");
    }
  }

  @Test
  void scriptsMakeAndReadSpinsNodes() throws Exception {
    String script =
        """
        node = ($Spin!S $body)
        customer = ($node!prop customer)
        data = (put ($node!toString) | from-json)
        $execution!setVariable reply ($Spin!JSON (put { to = ($customer!stringValue); n = (for $data!items | sum) } | to-json))
        """;
    String instance = run("", script, Map.of("body", "{\"customer\":\"ann\",\"items\":[1,2]}"));
    assertThat(variable(instance, "reply"))
        .isInstanceOf(SpinJsonNode.class)
        .hasToString("{\"to\":\"ann\",\"n\":3}");
  }
}
