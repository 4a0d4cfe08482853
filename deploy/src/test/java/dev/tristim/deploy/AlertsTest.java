package dev.tristim.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlertsTest {
  @Test
  void eachAlertFiresOnItsFaultAndNoneOnASoundFleet(@TempDir Path folder) throws Exception {
    JsonNode rules = Manifests.of("overlays/monitoring").rules();
    Path file = Tools.write(folder.resolve("rules.yaml"), Manifests.YAML.writeValueAsString(rules));
    Path cases =
        Files.copy(Path.of("src/test/resources/alert-cases.yaml"), folder.resolve("cases"));
    String promtool = Tools.find("promtool");

    Tools.run(promtool, "check", "rules", "--lint-fatal", file.toString());
    Tools.run(promtool, "test", "rules", cases.toString());

    String expected = Manifests.YAML.readTree(cases.toFile()).findValues("exp_samples").toString();
    assertThat(expected).contains(rules.findValuesAsText("alert"));
  }
}
