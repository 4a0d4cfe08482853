package dev.tristim.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Path;

/** A real Prometheus that scrapes one server, labelled as the Operator would label it. */
final class Prometheus implements AutoCloseable {
  private static final String CONFIGURATION =
      """
      global: {scrape_interval: 1s, evaluation_interval: 1s}
      rule_files: [rules.yaml]
      scrape_configs:
        - job_name: %s
          metrics_path: %s
          honor_labels: %s
          static_configs:
            - targets: ["127.0.0.1:%d"]
              labels: {namespace: %s, service: %s, pod: tristim-0}
      """;

  private final Running running;

  Prometheus(Path folder, Manifests manifests, int target) throws IOException {
    JsonNode monitor = manifests.get("ServiceMonitor", "tristim").path("spec");
    JsonNode service = manifests.get("Service", "tristim-headless").path("metadata");
    Tools.write(folder.resolve("rules.yaml"), Manifests.YAML.writeValueAsString(manifests.rules()));
    Tools.write(
        folder.resolve("prometheus.yaml"),
        CONFIGURATION.formatted(
            service.path("labels").required(monitor.path("jobLabel").asText()),
            monitor.requiredAt("/endpoints/0/path"),
            monitor.at("/endpoints/0/honorLabels").asBoolean(),
            target,
            service.required("namespace"),
            service.required("name")));
    running =
        new Running(
            new ProcessBuilder(
                    Tools.find("prometheus"),
                    "--config.file=prometheus.yaml",
                    "--storage.tsdb.path=data",
                    "--web.listen-address=127.0.0.1:0")
                .directory(folder.toFile()));
  }

  JsonNode query(String expression) throws Exception {
    return get("query?query=" + URLEncoder.encode(expression, UTF_8)).path("result");
  }

  JsonNode rules() throws Exception {
    return get("rules").at("/groups/0/rules");
  }

  @Override
  public void close() throws IOException {
    running.close();
  }

  private JsonNode get(String path) throws Exception {
    String port = running.await("Listening on\"? address=127.0.0.1:([1-9][0-9]*)\\s").group(1);
    HttpResponse<String> response = Tools.get(Integer.parseInt(port), "/api/v1/" + path);
    assertThat(response.statusCode()).as("%s: %s", path, response.body()).isEqualTo(200);
    return new JsonMapper().readTree(response.body()).path("data");
  }
}
