package dev.tristim.server.internal.grpc;

import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.file.FileConversions;
import dev.tristim.server.internal.core.operation.Operations;
import dev.tristim.server.internal.core.press.PressOperations;
import dev.tristim.v1.BuildProfileRequest;
import dev.tristim.v1.BuildProfileResponse;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.ConvertColorsRequest;
import dev.tristim.v1.ConvertColorsResponse;
import dev.tristim.v1.ConvertFileRequest;
import dev.tristim.v1.ConvertFileResponse;
import dev.tristim.v1.DescribeLinkRequest;
import dev.tristim.v1.DescribeLinkResponse;
import dev.tristim.v1.DescribeProfileRequest;
import dev.tristim.v1.DescribeProfileResponse;
import dev.tristim.v1.ExportLinkRequest;
import dev.tristim.v1.ExportLinkResponse;
import dev.tristim.v1.GetCapabilitiesRequest;
import dev.tristim.v1.GetCapabilitiesResponse;
import dev.tristim.v1.MakeChartRequest;
import dev.tristim.v1.MakeChartResponse;
import dev.tristim.v1.MatchColorsRequest;
import dev.tristim.v1.MatchColorsResponse;
import dev.tristim.v1.PutProfileRequest;
import dev.tristim.v1.PutProfileResponse;
import dev.tristim.v1.TransformRequest;
import dev.tristim.v1.TransformResponse;
import dev.tristim.v1.TransformStreamRequest;
import dev.tristim.v1.TransformStreamResponse;
import dev.tristim.v1.VerifyPrintRequest;
import dev.tristim.v1.VerifyPrintResponse;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.Iterator;

/** The RPCs. Each fails by throwing, which {@link CallGuard} turns into the call's status. */
final class ColorService extends ColorServiceGrpc.ColorServiceImplBase {
  private final Operations operations;
  private final FileConversions files;
  private final PressOperations presses;

  ColorService(Operations operations, FileConversions files, PressOperations presses) {
    this.operations = operations;
    this.files = files;
    this.presses = presses;
  }

  @Override
  public StreamObserver<ConvertFileRequest> convertFile(
      StreamObserver<ConvertFileResponse> replies) {
    Call call = call();
    return new FileFlow(
        (ServerCallStreamObserver<ConvertFileResponse>) replies, () -> files.start(call));
  }

  @Override
  public void transform(TransformRequest request, StreamObserver<TransformResponse> replies) {
    reply(replies, operations.transform(request, call()));
  }

  @Override
  public void convertColors(
      ConvertColorsRequest request, StreamObserver<ConvertColorsResponse> replies) {
    reply(replies, operations.convertColors(request, call()));
  }

  @Override
  public void matchColors(MatchColorsRequest request, StreamObserver<MatchColorsResponse> replies) {
    reply(replies, operations.matchColors(request, call()));
  }

  @Override
  public void describeLink(
      DescribeLinkRequest request, StreamObserver<DescribeLinkResponse> replies) {
    reply(replies, operations.describeLink(request, call()));
  }

  @Override
  public void putProfile(PutProfileRequest request, StreamObserver<PutProfileResponse> replies) {
    reply(replies, operations.putProfile(request, call()));
  }

  @Override
  public void describeProfile(
      DescribeProfileRequest request, StreamObserver<DescribeProfileResponse> replies) {
    reply(replies, operations.describeProfile(request, call()));
  }

  @Override
  public void getCapabilities(
      GetCapabilitiesRequest request, StreamObserver<GetCapabilitiesResponse> replies) {
    reply(replies, operations.getCapabilities(request));
  }

  @Override
  public StreamObserver<TransformStreamRequest> transformStream(
      StreamObserver<TransformStreamResponse> replies) {
    return BatchFlow.start(
        (ServerCallStreamObserver<TransformStreamResponse>) replies,
        operations.transformStream(call()));
  }

  @Override
  public void exportLink(ExportLinkRequest request, StreamObserver<ExportLinkResponse> replies) {
    replyInParts(
        (ServerCallStreamObserver<ExportLinkResponse>) replies,
        operations.exportLink(request, call()));
  }

  @Override
  public void makeChart(MakeChartRequest request, StreamObserver<MakeChartResponse> replies) {
    replyInParts(
        (ServerCallStreamObserver<MakeChartResponse>) replies, presses.makeChart(request, call()));
  }

  @Override
  public void buildProfile(
      BuildProfileRequest request, StreamObserver<BuildProfileResponse> replies) {
    replyInParts(
        (ServerCallStreamObserver<BuildProfileResponse>) replies,
        presses.buildProfile(request, call(), replies::onNext));
  }

  @Override
  public void verifyPrint(VerifyPrintRequest request, StreamObserver<VerifyPrintResponse> replies) {
    reply(replies, presses.verifyPrint(request, call()));
  }

  private static Call call() {
    return TracedCall.current().open.call();
  }

  private static <T> void reply(StreamObserver<T> replies, T response) {
    replies.onNext(response);
    replies.onCompleted();
  }

  /** Parts are sent only while the caller keeps up, so one that never reads holds no thread. */
  private static <T> void replyInParts(ServerCallStreamObserver<T> replies, Iterator<T> parts) {
    replies.setOnReadyHandler(() -> sendWhileReady(replies, parts));
    sendWhileReady(replies, parts);
  }

  static <T> void sendWhileReady(ServerCallStreamObserver<T> replies, Iterator<T> parts) {
    while (parts.hasNext() && replies.isReady() && !replies.isCancelled()) {
      replies.onNext(parts.next());
      if (!parts.hasNext()) {
        replies.onCompleted();
      }
    }
  }
}
