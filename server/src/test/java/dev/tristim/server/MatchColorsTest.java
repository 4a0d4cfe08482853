package dev.tristim.server;

import static dev.tristim.server.testing.Loopback.assertFails;
import static dev.tristim.server.testing.Messages.withData;
import static dev.tristim.server.testing.Messages.withId;
import static dev.tristim.server.testing.Messages.withName;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.grpc.Status.Code.UNIMPLEMENTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.UnknownFieldSet;
import dev.tristim.engine.testing.MadePress;
import dev.tristim.server.testing.Loopback;
import dev.tristim.v1.Color;
import dev.tristim.v1.ColorMatch;
import dev.tristim.v1.Intent;
import dev.tristim.v1.MatchColorsRequest;
import dev.tristim.v1.MatchColorsResponse;
import dev.tristim.v1.Notice;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MatchColorsTest {
  @AutoClose
  private static final Loopback SERVER =
      new Loopback(TristimServer.builder().set("max-colors", "3"));

  private static MatchColorsRequest.Builder request(String from, Float... values) {
    return MatchColorsRequest.newBuilder()
        .setFrom(withName(from))
        .setTo(withData(MadePress.bytes("Press")))
        .addColors(Color.newBuilder().addAllValues(List.of(values)));
  }

  private static MatchColorsRequest.Builder gray() {
    return request("lab", 62.49f, 0f, 0f);
  }

  private static MatchColorsResponse match(MatchColorsRequest.Builder request) {
    return SERVER.stub.matchColors(request.build());
  }

  @Test
  void givesTheRecipeAndItsTerms() {
    MatchColorsResponse reply = match(gray());

    // Half black leaves 38.25 % of the paper's 81 %.
    ColorMatch match = reply.getMatches(0);
    assertThat(match.getValuesList()).hasSize(4).startsWith(0f, 0f, 0f);
    assertThat(match.getValues(3)).isCloseTo(0.5f, within(0.001f));
    assertThat(match.getLab(0)).isCloseTo(62.49f, within(0.05f));
    assertThat(match.getTargetLabList()).containsExactly(62.49f, 0f, 0f);
    assertThat(match.getPrintable()).isTrue();
    assertThat(match.hasSecondDe2000()).isFalse();
    assertThat(reply.getSpace()).isEqualTo("CMYK");
    assertThat(reply.getIntent()).isEqualTo(Intent.INTENT_ABSOLUTE_COLORIMETRIC);
    assertThat(reply.getInkLimit()).isEqualTo(310);
    assertThat(match(gray().clearColors()).getChannels()).isEqualTo(4);
  }

  @Test
  void warnsOfValuesThatLookLikeCodes() {
    assertThat(match(request("srgb", 0f, 87f, 184f)).getNoticesList())
        .extracting(Notice::getCode)
        .contains("VALUE_SCALE_SUSPECT");
  }

  @Test
  void namesTheFieldAtFault() {
    Map.of(
            "from", gray().clearFrom(),
            "to", gray().clearTo(),
            "intent", gray().setIntent(Intent.INTENT_PERCEPTUAL),
            "ink_limit", gray().setInkLimit(2.8f),
            "tolerance", gray().setTolerance(Float.NaN),
            "illuminant", gray().setIlluminant("candle"),
            "second_illuminant", gray().setSecondIlluminant("candle"),
            "observer", gray().setObserverValue(9))
        .forEach(
            (field, request) ->
                assertThat(
                        assertFails(() -> match(request), INVALID_ARGUMENT, "INVALID_FIELD")
                            .getMetadataMap())
                    .containsEntry("field", field));
  }

  @Test
  void failsAsTheOtherCallsDo() {
    assertFails(
        () -> match(request("lab", 50f, 0f)),
        INVALID_ARGUMENT,
        "INVALID_PIXELS",
        "colors[0] has 2 values");
    assertFails(
        () -> match(request("lab", 50f, Float.NaN, 0f)),
        INVALID_ARGUMENT,
        "INVALID_PIXELS",
        "colors[0]");
    assertFails(
        () -> match(gray().setTo(withName("xyz"))),
        INVALID_ARGUMENT,
        "INVALID_LINK",
        "has no inks");
    assertFails(() -> match(gray().setTo(withId("0".repeat(64)))), NOT_FOUND, "PROFILE_NOT_FOUND");
    assertFails(
        () -> match(gray().addAllColors(Collections.nCopies(3, gray().getColors(0)))),
        RESOURCE_EXHAUSTED,
        "LIMIT_EXCEEDED",
        "max_colors");
    UnknownFieldSet later =
        UnknownFieldSet.newBuilder()
            .addField(99, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
            .build();
    assertFails(() -> match(gray().setUnknownFields(later)), UNIMPLEMENTED, "NOT_SUPPORTED");
  }
}
