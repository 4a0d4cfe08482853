package dev.tristim.server;

import static dev.tristim.server.testing.Loopback.assertFails;
import static dev.tristim.server.testing.Messages.withId;
import static dev.tristim.server.testing.Messages.withName;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.grpc.Status.Code.UNIMPLEMENTED;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import dev.tristim.server.testing.Loopback;
import dev.tristim.v1.BuildProfileRequest;
import dev.tristim.v1.BuildProfileResponse;
import dev.tristim.v1.ChartFile;
import dev.tristim.v1.MakeChartRequest;
import dev.tristim.v1.Measurements;
import dev.tristim.v1.PrintCheck;
import dev.tristim.v1.Verdict;
import dev.tristim.v1.VerifyPrintRequest;
import dev.tristim.v1.VerifyPrintResponse;
import java.util.Iterator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PressCallsTest {
  @AutoClose
  private static final Loopback SERVER =
      new Loopback(TristimServer.builder().set("max-file-pages", "2"));

  private static Measurements.Builder measurements(String text) {
    return Measurements.newBuilder()
        .setFile(ChartFile.newBuilder().setData(ByteString.copyFromUtf8(text)));
  }

  /** IEC 61966-2-1: sRGB 119 is L* 50.03. */
  private static VerifyPrintRequest.Builder gray() {
    return VerifyPrintRequest.newBuilder()
        .setMeasured(measurements("R,G,B,L*,a*,b*\n119,119,119,50.03,0,3\n"))
        .setAgainstProfile(withName("srgb"));
  }

  private static VerifyPrintResponse verify(VerifyPrintRequest.Builder request) {
    return SERVER.stub.verifyPrint(request.build());
  }

  private static void drain(Iterator<?> replies) {
    replies.forEachRemaining(_ -> {});
  }

  @Test
  void aFailedPrintIsAReply() {
    VerifyPrintResponse reply = verify(gray().setMean(5).setGray(2));
    assertThat(reply.getPassed()).isFalse();
    assertThat(reply.getChecksList())
        .filteredOn(check -> check.getVerdict() == Verdict.VERDICT_FAILED)
        .containsExactly(
            PrintCheck.newBuilder()
                .setCriterion("gray")
                .setValue(3)
                .setTolerance(2)
                .setVerdict(Verdict.VERDICT_FAILED)
                .build());
    assertThat(reply.getPatches(0).getDeviceList()).containsExactly(119.0, 119.0, 119.0);
    assertThat(reply.getNoticesList()).isNotEmpty().noneMatch(n -> n.getText().contains("--"));
  }

  @Test
  void verifyingFailsAsTheOtherCallsDo() {
    assertFails(() -> verify(gray().clearAgainst()), INVALID_ARGUMENT, "INVALID_FIELD", "against");
    assertFails(
        () -> verify(gray().clearMeasured()), INVALID_ARGUMENT, "INVALID_FIELD", "measured.file");
    assertFails(() -> verify(gray().setHue(Double.NaN)), INVALID_ARGUMENT, "INVALID_FIELD", "hue");
    assertFails(
        () -> verify(gray().setAgainstProfile(withId("0".repeat(64)))),
        NOT_FOUND,
        "PROFILE_NOT_FOUND");
    assertFails(
        () -> verify(gray().setMeasured(measurements("R,G,B,L*,a*,b*\n100,0,0,50,0,0\n"))),
        INVALID_ARGUMENT,
        "INVALID_FILE",
        "give `scale` percent or 255");
    UnknownFieldSet later =
        UnknownFieldSet.newBuilder()
            .addField(99, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
            .build();
    assertFails(
        () -> verify(gray().setMeasured(measurements("").setUnknownFields(later))),
        UNIMPLEMENTED,
        "NOT_SUPPORTED");
  }

  @Test
  void aChartObeysTheLimitsOfFiles() {
    MakeChartRequest.Builder request = MakeChartRequest.newBuilder().setPage("100x100");
    assertFails(
        () -> drain(SERVER.stub.makeChart(request.setPatches(100).build())),
        RESOURCE_EXHAUSTED,
        "LIMIT_EXCEEDED",
        "max_file_pages");
    assertFails(
        () -> drain(SERVER.stub.makeChart(request.setPatches(-1).build())),
        INVALID_ARGUMENT,
        "INVALID_FIELD",
        "number of patches");
  }

  @Test
  void aBuildSendsProgressBeforeItsWorkAndThenItsFailure() {
    BuildProfileRequest.Builder request =
        BuildProfileRequest.newBuilder().setChart(gray().getMeasured());
    Iterator<BuildProfileResponse> replies = SERVER.stub.buildProfile(request.build());
    assertThat(replies.next().hasProgress()).isTrue();
    assertFails(() -> drain(replies), INVALID_ARGUMENT, "INVALID_FILE", "cannot give a profile");
    assertFails(
        () -> drain(SERVER.stub.buildProfile(request.setIccVersion(3).build())),
        INVALID_ARGUMENT,
        "INVALID_FIELD",
        "icc_version");
  }
}
