package dev.tristim.server;

import static dev.tristim.server.testing.Loopback.SRGB_TO_LAB;
import static dev.tristim.server.testing.Loopback.assertFails;
import static dev.tristim.server.testing.Loopback.zeros;
import static dev.tristim.server.testing.Messages.FLOAT32;
import static dev.tristim.server.testing.Messages.UINT8;
import static dev.tristim.server.testing.Messages.through;
import static dev.tristim.server.testing.Messages.withId;
import static dev.tristim.server.testing.Messages.withName;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.grpc.Status.Code.UNIMPLEMENTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.protobuf.ByteString;
import com.google.protobuf.TextFormat;
import com.google.protobuf.UnknownFieldSet;
import com.google.rpc.ErrorInfo;
import dev.tristim.server.testing.Loopback;
import dev.tristim.v1.Color;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.ExportLinkRequest;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.GetCapabilitiesRequest;
import dev.tristim.v1.Limits;
import dev.tristim.v1.Link;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.PutProfileRequest;
import dev.tristim.v1.SpectralSpace;
import dev.tristim.v1.Step;
import dev.tristim.v1.TransformRequest;
import io.grpc.CallOptions;
import io.grpc.stub.ClientCalls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FailuresTest {
  @AutoClose
  private static final Loopback LOOPBACK =
      new Loopback(
          TristimServer.builder()
              .set("max-bytes-in-flight", "16MiB")
              .set("max-steps", "16")
              .set("max-channels", "100"));

  private static final Limits LIMITS = LOOPBACK.calls.capabilities().getLimits();

  private static TransformRequest.Builder request() {
    return TransformRequest.newBuilder().setLink(SRGB_TO_LAB);
  }

  private static void send(TransformRequest.Builder request) {
    LOOPBACK.stub.transform(request.build());
  }

  /** Sends a sound request with this text merged into it. */
  private static void sendWith(String text) throws TextFormat.ParseException {
    TransformRequest.Builder request = request();
    TextFormat.merge(text, request);
    send(request);
  }

  @Test
  void notFoundListsEveryMissingIdOnce() {
    List<String> ids = new ArrayList<>();
    Link.Builder link = Link.newBuilder();
    for (int i = 1; i < LIMITS.getMaxSteps(); i++) {
      ids.add("%064x".formatted(0xab00 + i));
      link.addStepsBuilder().setProfile(withId(ids.getLast().toUpperCase(Locale.ROOT)));
    }
    link.addSteps(link.getSteps(0));

    ErrorInfo info =
        assertFails(
            () -> send(request().setLink(link)),
            NOT_FOUND,
            "PROFILE_NOT_FOUND",
            ids.toArray(String[]::new));

    assertThat(info.getMetadataOrThrow("profile_ids")).isEqualTo(String.join(",", ids));
  }

  @ParameterizedTest
  @CsvSource({
    "link { ink_rules { keep_pure_black: true } }, INVALID_LINK, ends in inks",
    "link { ink_rules { total_ink_limit: 2.8 } }, INVALID_FIELD, percentage",
    "link { ink_rules { total_ink_limit: nan } }, INVALID_FIELD, percentage",
    "link { ink_rules { save_ink: 101 } }, INVALID_FIELD, ink_rules.save_ink",
    "link { ink_rules { black_tolerance: -1 } }, INVALID_FIELD, ink_rules.black_tolerance",
    "link { ink_rules { black_to_k: true } }, INVALID_LINK, ends in inks",
    "link { ink_rules { keep_solids: true } }, INVALID_LINK, ends in inks",
    "link { measure_gamut: true }, INVALID_LINK, profile of a device",
  })
  void prepressOptionsThatDoNotFitTheLinkAreRefused(String text, String reason, String cause) {
    assertFails(() -> sendWith(text), INVALID_ARGUMENT, reason, cause);
  }

  @Test
  void optionsThatAskForNothingAreAccepted() throws Exception {
    TransformRequest.Builder request = request();
    TextFormat.merge(
        "link { ink_rules {} steps { profile { name: 'srgb' } pcs: PCS_COLORIMETRIC } }", request);

    assertThat(LOOPBACK.stub.transform(request.build()).getLink().getOutputSpace())
        .isEqualTo("RGB");
  }

  @ParameterizedTest
  @CsvSource({
    "link { intent: 9 }, link.intent",
    "link { precision: 9 }, link.precision",
    "link { steps { profile { name: \"lab\" } intent: 9 } }, link.steps[2].intent",
    "link { steps { profile { name: \"lab\" } pcs: 9 } }, link.steps[2].pcs",
    "link { steps { profile { name: \"lab\" } transform_type: 9 } }, link.steps[2].transform_type",
    "link { steps {} }, link.steps[2].profile",
    "link { steps { profile { id: \"abc\" } } }, link.steps[2].profile.id",
    "input_format { sample_type: 9 }, input_format.sample_type",
    "output_format { alpha: 9 }, output_format.alpha",
    "output_format { significant_bits: 4294967295 }, output_format.significant_bits",
  })
  void malformedFieldsAreNamed(String text, String field) {
    ErrorInfo info = assertFails(() -> sendWith(text), INVALID_ARGUMENT, "INVALID_FIELD", field);

    assertThat(info.getMetadataOrThrow("field")).isEqualTo(field);
  }

  @Test
  void fieldsFromALaterContractAreRefused() {
    UnknownFieldSet later =
        UnknownFieldSet.newBuilder()
            .addField(99, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
            .build();
    List<TransformRequest.Builder> requests = Stream.generate(() -> request()).limit(5).toList();
    requests.get(0).setUnknownFields(later);
    requests.get(1).getLinkBuilder().setUnknownFields(later);
    requests.get(2).getLinkBuilder().getStepsBuilder(0).setUnknownFields(later);
    requests.get(3).getLinkBuilder().getStepsBuilder(0).getProfileBuilder().setUnknownFields(later);
    requests.get(4).getInputFormatBuilder().setUnknownFields(later);

    for (TransformRequest.Builder request : requests) {
      assertFails(() -> send(request), UNIMPLEMENTED, "NOT_SUPPORTED", "field number 99");
    }
    var capabilities = GetCapabilitiesRequest.newBuilder().setUnknownFields(later).build();
    assertFails(
        () -> LOOPBACK.stub.getCapabilities(capabilities),
        UNIMPLEMENTED,
        "NOT_SUPPORTED",
        "field number 99");
  }

  @Test
  void unusableLinksSayWhy() {
    assertFails(() -> send(request().clearLink()), INVALID_ARGUMENT, "INVALID_FIELD", "link.steps");
    assertFails(
        () -> sendWith("link { steps { profile { data: 'not a profile' } } }"),
        INVALID_ARGUMENT,
        "INVALID_PROFILE",
        "link.steps[2].profile.data");
    assertFails(
        () ->
            sendWith(
                "link { steps { profile { name: 'srgb' } } steps { profile { name: 'gray' } } }"),
        INVALID_ARGUMENT,
        "INVALID_LINK",
        "RGB");
  }

  @Test
  void anUnknownNameIsEchoedEscapedAndShort() {
    ProfileRef name = withName("\n\033[2J" + "é".repeat(100_000));

    assertFails(
        () -> LOOPBACK.calls.describeProfile(name),
        INVALID_ARGUMENT,
        "UNKNOWN_PROFILE_NAME",
        "\"\\u000a\\u001b[2J\\u00e9",
        "display-p3");
  }

  @Test
  void malformedPixelsAndColorsAreRefused() {
    assertFails(() -> send(request().setPixels(zeros(4))), INVALID_ARGUMENT, "INVALID_PIXELS", "4");
    Color sound = Color.newBuilder().addAllValues(List.of(0f, 0f, 0f)).build();
    for (Color.Builder named :
        List.of(
            sound.toBuilder().setName("Brown"),
            sound.toBuilder().setTint(0),
            sound.toBuilder().setOverprintValue(1))) {
      assertFails(
          () -> LOOPBACK.calls.convertColors(SRGB_TO_LAB, List.of(sound, named.build())),
          INVALID_ARGUMENT,
          "INVALID_PIXELS",
          "colors[1] has a name, tint or overprint");
    }
    assertFails(
        () ->
            LOOPBACK.calls.convertColors(
                SRGB_TO_LAB, List.of(sound.toBuilder().setOverprintValue(9).build())),
        INVALID_ARGUMENT,
        "INVALID_FIELD",
        "colors.overprint");
    List<Color> colors = List.of(sound, sound.toBuilder().addValues(0).build());
    assertFails(
        () -> LOOPBACK.calls.convertColors(SRGB_TO_LAB, colors),
        INVALID_ARGUMENT,
        "INVALID_PIXELS",
        "colors[1] has 4 values");
  }

  static Stream<Arguments> callsPastALimit() {
    ProfileRef[] steps = new ProfileRef[LIMITS.getMaxSteps() + 1];
    Arrays.fill(steps, withName("srgb"));
    int requestBytes = (int) LIMITS.getMaxRequestBytes();
    int replyBytes = (int) LIMITS.getMaxReplyBytes();
    return Stream.of(
        past("max_steps", () -> send(request().setLink(through(steps)))),
        past("max_request_bytes", () -> send(request().setPixels(zeros(3 * requestBytes)))),
        past(
            "max_request_bytes",
            () ->
                LOOPBACK
                    .stub
                    .withCompression("gzip")
                    .transform(request().setPixels(zeros(3 * requestBytes)).build())),
        past(
            "max_channels",
            () ->
                send(
                    request()
                        .setLink(
                            Loopback.toLab(
                                ProfileRef.newBuilder()
                                    .setSpectral(
                                        SpectralSpace.newBuilder()
                                            .setStartNm(400)
                                            .setEndNm(700)
                                            .setBands(101))
                                    .build())))),
        past(
            "max_bytes_in_flight",
            () ->
                LOOPBACK
                    .stub
                    .exportLink(
                        ExportLinkRequest.newBuilder()
                            .setLink(SRGB_TO_LAB)
                            .setFormat(FileFormat.FILE_FORMAT_ICC)
                            .setGridPoints(129)
                            .build())
                    .next()),
        past("max_bytes_in_flight", () -> send(request().setUnknownFields(manyFields()))),
        past(
            "max_steps",
            () ->
                send(
                    request()
                        .setLink(
                            Link.newBuilder()
                                .addAllSteps(
                                    Collections.nCopies(1_000_000, Step.getDefaultInstance()))))),
        past(
            "max_batch_bytes",
            () -> send(request().setPixels(zeros((int) LIMITS.getMaxBatchBytes() + 2)))),
        past(
            "max_reply_bytes",
            () ->
                send(
                    request()
                        .setOutputFormat(FLOAT32)
                        .setPixels(zeros((replyBytes / 12 + 1) * 3)))),
        past(
            "max_extra_channels",
            () -> send(request().setInputFormat(UINT8.toBuilder().setExtraChannels(-1)))),
        past(
            "max_colors",
            () ->
                LOOPBACK.calls.convertColors(
                    SRGB_TO_LAB,
                    Collections.nCopies(LIMITS.getMaxColors() + 1, Color.getDefaultInstance()))),
        past(
            "max_profile_bytes",
            () ->
                LOOPBACK.stub.putProfile(
                    PutProfileRequest.newBuilder()
                        .setData(zeros((int) LIMITS.getMaxProfileBytes() + 1))
                        .build())));
  }

  /** Each takes four bytes on the wire, and hundreds once parsed. */
  private static UnknownFieldSet manyFields() {
    UnknownFieldSet.Builder fields = UnknownFieldSet.newBuilder();
    for (int number = 100; number < 40_000; number++) {
      fields.mergeVarintField(number, 1);
    }
    return fields.build();
  }

  private static Arguments past(String limit, Runnable call) {
    return arguments(limit, call);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("callsPastALimit")
  void aPassedLimitIsNamedWithItsStatedValue(String limit, Runnable call) {
    ErrorInfo info = assertFails(call::run, RESOURCE_EXHAUSTED, "LIMIT_EXCEEDED", limit);

    Object stated = LIMITS.getField(Limits.getDescriptor().findFieldByName(limit));
    assertThat(info.getMetadataMap())
        .isEqualTo(Map.of("limit", limit, "maximum", stated.toString()));
  }

  @Test
  void bytesThatAreNotTheRequestMessageAreAnInvalidArgument() {
    // Field 1 of PutProfileRequest is bytes, where Transform expects a Link.
    var mismatched =
        ColorServiceGrpc.getPutProfileMethod().toBuilder()
            .setFullMethodName(ColorServiceGrpc.getTransformMethod().getFullMethodName())
            .build();
    PutProfileRequest request =
        PutProfileRequest.newBuilder().setData(ByteString.fromHex("ffffff")).build();

    assertFails(
        () ->
            ClientCalls.blockingUnaryCall(
                LOOPBACK.channel, mismatched, CallOptions.DEFAULT, request),
        INVALID_ARGUMENT,
        "INVALID_FIELD",
        "malformed");
  }
}
