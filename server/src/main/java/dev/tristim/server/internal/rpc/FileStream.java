package dev.tristim.server.internal.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.server.internal.admission.CallMemory;
import dev.tristim.v1.ExportLinkResponse;
import dev.tristim.v1.LinkInfo;
import io.grpc.stub.ServerCallStreamObserver;

/**
 * The replies of one ExportLink call. Parts are sent only while the caller keeps up, so one that
 * never reads holds no thread. gRPC runs the callbacks of a call one at a time.
 */
final class FileStream {
  private static final int PART_BYTES = 256 << 10;

  private final ServerCallStreamObserver<ExportLinkResponse> replies;
  private final ByteString file;
  private final LinkInfo link;
  private int sent;

  private FileStream(
      ServerCallStreamObserver<ExportLinkResponse> replies, ByteString file, LinkInfo link) {
    this.replies = replies;
    this.file = file;
    this.link = link;
  }

  /** Takes over the file, which is never empty. */
  static void start(
      ServerCallStreamObserver<ExportLinkResponse> replies, byte[] file, LinkInfo link) {
    CallMemory.current().keep(file.length);
    FileStream stream = new FileStream(replies, UnsafeByteOperations.unsafeWrap(file), link);
    replies.setOnReadyHandler(stream::sendMore);
    stream.sendMore();
  }

  private void sendMore() {
    while (sent < file.size() && replies.isReady() && !replies.isCancelled()) {
      ExportLinkResponse.Builder reply = ExportLinkResponse.newBuilder();
      if (sent == 0) {
        reply.setLink(link);
      }
      ByteString part = file.substring(sent, Math.min(file.size(), sent + PART_BYTES));
      replies.onNext(reply.setData(part).build());
      sent += part.size();
      if (sent == file.size()) {
        replies.onCompleted();
      }
    }
  }
}
