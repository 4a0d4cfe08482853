package dev.tristim.deploy;

import static dev.tristim.client.PixelFormats.UINT8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.tristim.client.Links;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.Profile;
import dev.tristim.v1.Link;
import io.grpc.Status;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Prometheus scrapes a server that has every overlay, and evaluates every query that we ship. */
@Tag("slow")
class MonitoringTest {
  private static final Pattern STATUSES = Pattern.compile("statusCode=~\"([^\"]*)\"");
  private static final AtomicInteger UPLOADS = new AtomicInteger();

  @TempDir static Path root;
  @TempDir static Path data;
  @AutoClose static Node node;
  @AutoClose static Prometheus prometheus;

  private static Manifests manifests;
  private static Node.Server server;

  @BeforeAll
  static void scrapeUnderTraffic() throws Throwable {
    manifests = Manifests.of(Manifests.STACKED);
    node = new Node(root, manifests);
    server = node.start();
    prometheus = new Prometheus(data, manifests, server.metricsPort());
    underTraffic(
        () -> {
          assertResult("increase(tristim_link_compile_seconds_count[5m]) > 2");
          assertResult("tristim_store_operations_total{result='stored'} > 0");
        });
  }

  private static void underTraffic(Executable assertions) throws Throwable {
    try (TristimClient client =
        node.tlsClient().token(node.secret("tristim-tokens", "tokens")).connect(server.address())) {
      // A rate needs traffic between two scrapes, and a busy machine may time out on the store.
      Tools.eventually(
          () -> {
            byte[] profile = upload(UPLOADS.incrementAndGet());
            Link link = Links.of(Profiles.bytes(profile), Profiles.named("adobe-rgb")).build();
            assertThat(client.convert(link, UINT8, UINT8, new byte[3])).containsOnly(0);
            assertThat(client.convert(link, UINT8, UINT8, new byte[600_000])).containsOnly(0);
            assertions.execute();
          });
    }
  }

  @Test
  void theSecretsKeepOthersOut() throws Exception {
    try (TristimClient client = node.tlsClient().connect(server.address())) {
      assertThatThrownBy(client::capabilities).hasMessageStartingWith("UNAUTHENTICATED");
    }
  }

  @Test
  void everyRuleLoadsAndIsEvaluated() throws Throwable {
    Tools.eventually(
        () ->
            assertThat(prometheus.rules().findValuesAsText("health"))
                .hasSameSizeAs(alerts())
                .containsOnly("ok"));
  }

  @ParameterizedTest
  @MethodSource({"alerts", "graphs"})
  void namesOnlyMetricsAndLabelsThatExist(Query query) throws Throwable {
    Tools.eventually(() -> checkNames(query));
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void givesNumbersWithTheLabelsOfItsLegend(Query query) throws Throwable {
    Tools.eventually(
        () ->
            assertThat(prometheus.query(query.expression()).valueStream())
                .allMatch(series -> query.shown().stream().allMatch(series.path("metric")::has))
                .anyMatch(series -> series.at("/value/1").asText().matches("[0-9.e+-]+")));
  }

  @Test
  void kedaGetsOneSaturation() throws Throwable {
    underTraffic(
        () -> {
          assertResult(scaling() + " > 0");
          assertThat(prometheus.query(scaling())).hasSize(1);
        });
  }

  @Test
  void theDashboardFindsItsNamespaces() throws Exception {
    String variable = dashboard().requiredAt("/templating/list/1/query").asText();
    Matcher values = Pattern.compile("label_values\\((.*), (\\w+)\\)").matcher(variable);

    assertThat(values.matches()).isTrue();
    assertThat(prometheus.query(values.group(1)).findValuesAsText(values.group(2)))
        .containsExactly("tristim");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tristim_pixel_total{job='tristim'}",
        "rate(tristim_pixel_total[1m])",
        "cache_size{cache='link'}",
        "sum by (name) (cache_size{job='tristim'})",
        "grpc_server_processing_duration_seconds_count{statusCode=~\"INTERNAL_ERROR\"}"
      })
  void aWrongNameIsNoticed(String expression) {
    assertThatThrownBy(() -> checkNames(new Query(expression, "")))
        .isInstanceOf(AssertionError.class);
  }

  static List<Query> alerts() {
    return manifests.rules().findParents("expr").stream()
        .map(rule -> new Query(rule.path("expr").asText(), rule.path("annotations").toString()))
        .toList();
  }

  /** Returns the queries of the dashboard and of KEDA. */
  static List<Query> graphs() throws Exception {
    List<Query> queries = new ArrayList<>();
    for (JsonNode target : dashboard().findParents("expr")) {
      String expression =
          target
              .path("expr")
              .asText()
              .replace("$namespace", "tristim")
              .replace("$__rate_interval", "5m");
      queries.add(new Query(expression, target.path("legendFormat").asText()));
    }
    assertThat(queries).isNotEmpty();
    queries.add(new Query(scaling(), ""));
    return queries;
  }

  private static void checkNames(Query query) throws Exception {
    prometheus.query(query.expression());
    assertThat(query.bareMetrics()).isEmpty();
    assertThat(query.selectors()).isNotEmpty();
    for (String selector : query.selectors()) {
      // A sound server has no series for its own faults, so check those codes against gRPC's.
      Matcher statuses = STATUSES.matcher(selector);
      if (statuses.find()) {
        assertThat(statuses.group(1).split("\\|", -1))
            .isSubsetOf(Stream.of(Status.Code.values()).map(Status.Code::name).toList());
      }
      Set<String> labels = new HashSet<>();
      for (JsonNode series : prometheus.query(statuses.replaceAll("statusCode=\"OK\""))) {
        series.path("metric").fieldNames().forEachRemaining(labels::add);
      }
      assertThat(labels).as(selector).isNotEmpty();
      assertThat(query.labels()).as(selector).isSubsetOf(labels);
    }
  }

  private static JsonNode dashboard() throws Exception {
    JsonNode file = manifests.get("ConfigMap", "tristim-dashboard").at("/data/tristim.json");
    return new JsonMapper().readTree(file.asText());
  }

  private static String scaling() {
    return manifests.get("ScaledObject", "tristim").at("/spec/triggers/0/metadata/query").asText();
  }

  /** Returns a profile that is new to the server: sRGB with another creator and no header ID. */
  private static byte[] upload(int creator) {
    byte[] file = Profile.builtIn("srgb").bytes();
    ByteBuffer.wrap(file).position(80).putInt(creator).put(new byte[16]);
    return file;
  }

  private static void assertResult(String expression) throws Exception {
    assertThat(prometheus.query(expression)).as(expression).isNotEmpty();
  }
}
