package dev.tristim.client;

import com.google.protobuf.ByteString;
import dev.tristim.v1.ColorServiceGrpc.ColorServiceBlockingStub;
import dev.tristim.v1.DescribeProfileRequest;
import dev.tristim.v1.DescribeProfileResponse;
import io.grpc.Status;

/** Joins the parts of a built-in or catalogue file. */
final class NamedFile {
  private NamedFile() {}

  static byte[] fetch(ColorServiceBlockingStub stub, String name) {
    DescribeProfileRequest.Builder request =
        DescribeProfileRequest.newBuilder().setProfile(Profiles.named(name));
    DescribeProfileResponse first = stub.describeProfile(request.setFileOffset(0).build());
    ByteString file = first.getFilePart();
    while (file.size() < first.getFileSize()) {
      DescribeProfileResponse next =
          stub.describeProfile(request.setFileOffset(file.size()).build());
      if (!next.getProfile().equals(first.getProfile()) || next.getFilePart().isEmpty()) {
        throw Status.UNAVAILABLE
            .withDescription("The file changed while it was being fetched")
            .asRuntimeException();
      }
      file = file.concat(next.getFilePart());
    }
    return file.toByteArray();
  }
}
