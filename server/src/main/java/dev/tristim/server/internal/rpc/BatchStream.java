package dev.tristim.server.internal.rpc;

import dev.tristim.server.internal.cache.CompiledLink;
import dev.tristim.server.internal.cache.LinkCache;
import dev.tristim.server.internal.contract.Failures;
import dev.tristim.server.internal.contract.ToEngine;
import dev.tristim.v1.Link;
import dev.tristim.v1.PixelFormat;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.Step;
import dev.tristim.v1.TransformStreamRequest;
import dev.tristim.v1.TransformStreamResponse;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One TransformStream call. Requests are asked for only while the caller keeps up with the replies,
 * so one that never reads is held back by HTTP/2 flow control instead of filling the heap. gRPC
 * runs the callbacks of a call one at a time.
 */
final class BatchStream implements StreamObserver<TransformStreamRequest> {
  /** One request in work, and the next coming off the wire meanwhile. */
  private static final int REQUESTS_IN_HAND = 2;

  /**
   * What the first request set. Its link is kept as IDs, which leaves inline files to the cache.
   */
  private record Setup(CompiledLink link, PixelFormat input, PixelFormat output) {}

  private final ServerCallStreamObserver<TransformStreamResponse> replies;
  private final LinkCache links;
  private final Batches batches;

  /** What the first request's names stood for, whatever becomes of the catalogue. */
  private final Map<ProfileRef, ProfileRef> idsOfNames = new HashMap<>();

  private @Nullable Setup setup;
  private int requestsInHand;

  private BatchStream(
      ServerCallStreamObserver<TransformStreamResponse> replies, LinkCache links, Batches batches) {
    this.replies = replies;
    this.links = links;
    this.batches = batches;
  }

  static BatchStream start(
      ServerCallStreamObserver<TransformStreamResponse> replies, LinkCache links, Batches batches) {
    BatchStream stream = new BatchStream(replies, links, batches);
    replies.disableAutoRequest();
    replies.setOnReadyHandler(stream::askForMore);
    return stream;
  }

  @Override
  public void onNext(TransformStreamRequest request) {
    ToEngine.refuseUnknownFields(request, "the request");
    TransformStreamResponse.Builder reply = TransformStreamResponse.newBuilder();
    if (setup == null) {
      PixelFormat input = request.getInputFormat();
      PixelFormat output = request.getOutputFormat();
      CompiledLink link = links.get(request.getLink(), input, output);
      setup = new Setup(link, input, output);
      noteNames(request.getLink(), link.source());
      reply.setLink(link.info());
    } else {
      refuseChanges(setup, request);
    }
    replies.onNext(reply.setPixels(batches.convert(setup.link(), request.getPixels())).build());
    requestsInHand--;
    askForMore();
  }

  @Override
  public void onCompleted() {
    replies.onCompleted();
  }

  @Override
  public void onError(Throwable cancellation) {
    // The caller has gone, and what the call held is released with its memory.
  }

  private void askForMore() {
    if (requestsInHand < REQUESTS_IN_HAND && replies.isReady()) {
      replies.request(REQUESTS_IN_HAND - requestsInHand);
      requestsInHand = REQUESTS_IN_HAND;
    }
  }

  private void noteNames(Link asked, Link canonical) {
    for (int i = 0; i < asked.getStepsCount(); i++) {
      Step step = asked.getSteps(i);
      Step byIds = canonical.getSteps(i);
      if (step.getProfile().hasName()) {
        idsOfNames.put(step.getProfile(), byIds.getProfile());
      }
      if (step.getConnectionConditions().hasName()) {
        idsOfNames.put(step.getConnectionConditions(), byIds.getConnectionConditions());
      }
    }
  }

  private Link withNotedIds(Link link) {
    Link.Builder noted = link.toBuilder();
    for (Step.Builder step : noted.getStepsBuilderList()) {
      Optional.ofNullable(idsOfNames.get(step.getProfile())).ifPresent(step::setProfile);
      Optional.ofNullable(idsOfNames.get(step.getConnectionConditions()))
          .ifPresent(step::setConnectionConditions);
    }
    return noted.build();
  }

  private void refuseChanges(Setup first, TransformStreamRequest later) {
    refuseIf(
        later.hasLink()
            && !links.canonical(withNotedIds(later.getLink())).equals(first.link().source()),
        "link");
    refuseIf(
        later.hasInputFormat() && !later.getInputFormat().equals(first.input()), "input_format");
    refuseIf(
        later.hasOutputFormat() && !later.getOutputFormat().equals(first.output()),
        "output_format");
  }

  private static void refuseIf(boolean changed, String field) {
    if (changed) {
      throw Failures.invalidField(field, "differs from the first request's; open another stream");
    }
  }
}
