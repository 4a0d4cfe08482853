package dev.tristim.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.tristim.server.TristimServer;
import dev.tristim.server.testing.Form;
import dev.tristim.server.testing.Loopback;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.ConvertOptions;
import dev.tristim.v1.FileReport;
import dev.tristim.v1.InkRuleCost;
import dev.tristim.v1.Notice;
import dev.tristim.v1.PdfPage;
import dev.tristim.v1.UsedProfile;
import io.grpc.MethodDescriptor.MethodType;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Holds the published description to the contract and to the running server. */
class OpenApiTest {
  @AutoClose
  private static final Loopback LOOPBACK = new Loopback(TristimServer.builder().httpPort(0));

  private final JsonObject api =
      JsonParser.parseString(Form.text(Form.send(Form.request(LOOPBACK.server, "/openapi.json"))))
          .getAsJsonObject();

  @Test
  void theFormHasTheRealFieldsWithTheirTypes() {
    JsonObject properties = properties("ConvertForm");

    assertThat(properties.remove("file")).isNotNull();
    assertThat(properties.keySet()).isEqualTo(FormFields.ALL.keySet());
    FormFields.ALL.forEach((name, field) -> assertType(properties.getAsJsonObject(name), field));
  }

  @Test
  void everyFieldCanBeSet() {
    for (FieldDescriptor field : ConvertOptions.getDescriptor().getFields()) {
      FormFields fields = new FormFields();
      fields.setText(
          field,
          switch (field.getType()) {
            case BOOL -> "true";
            case ENUM -> "absolute";
            default -> "300";
          });

      assertThat(fields.options().getAllFields()).containsOnlyKeys(field);
    }
  }

  @Test
  void theReportHasTheRealFieldsWithTheirTypes() {
    for (Descriptor type :
        List.of(
            FileReport.getDescriptor(),
            UsedProfile.getDescriptor(),
            InkRuleCost.getDescriptor(),
            PdfPage.getDescriptor(),
            Notice.getDescriptor())) {
      JsonObject properties = properties(type.getName());

      assertThat(properties.keySet())
          .containsExactlyElementsOf(
              type.getFields().stream().map(FieldDescriptor::getJsonName).toList());
      type.getFields()
          .forEach(field -> assertType(properties.getAsJsonObject(field.getJsonName()), field));
    }
  }

  @Test
  void everyUnaryMethodIsListedAndServed() {
    List<String> listed =
        at("paths", "/tristim.v1.ColorService/{method}", "post")
            .getAsJsonArray("parameters")
            .get(0)
            .getAsJsonObject()
            .getAsJsonObject("schema")
            .getAsJsonArray("enum")
            .asList()
            .stream()
            .map(JsonElement::getAsString)
            .toList();

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            ColorServiceGrpc.getServiceDescriptor().getMethods().stream()
                .filter(method -> method.getType() == MethodType.UNARY)
                .map(method -> method.getBareMethodName())
                .toList());
    for (String method : listed) {
      HttpResponse<byte[]> reply =
          Form.send(
              Form.request(
                      LOOPBACK.server,
                      "/tristim.v1.ColorService/" + method,
                      "Content-Type",
                      "application/json")
                  .POST(HttpRequest.BodyPublishers.ofString("[]")));
      assertThat(Form.failure(reply, 400).toString()).contains(method + "Request");
    }
  }

  private static void assertType(JsonObject schema, FieldDescriptor field) {
    JsonObject item = field.isRepeated() ? schema.getAsJsonObject("items") : schema;
    String expected =
        switch (field.getType()) {
          case BOOL -> "boolean";
          case UINT32 -> "integer";
          case FLOAT -> "number";
          case MESSAGE ->
              "#/components/schemas/"
                  + (FormFields.isProfile(field) ? "Profile" : field.getMessageType().getName());
          default -> "string";
        };
    assertThat(item.get(item.has("$ref") ? "$ref" : "type").getAsString())
        .as(field.getName())
        .isEqualTo(expected);
  }

  private JsonObject properties(String schema) {
    return at("components", "schemas", schema, "properties");
  }

  private JsonObject at(String... path) {
    JsonObject node = api;
    for (String name : path) {
      node = node.getAsJsonObject(name);
    }
    return node;
  }
}
