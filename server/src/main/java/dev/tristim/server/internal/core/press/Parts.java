package dev.tristim.server.internal.core.press;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.server.internal.core.admission.CallMemory;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts a file into the parts that a stream's replies hold. */
final class Parts {
  private static final int PART_BYTES = 256 << 10;

  private Parts() {}

  /** Takes over a file, which the call holds until it ends, and returns views of it. */
  static Stream<ByteString> of(byte[] file, CallMemory memory) {
    memory.keep(file.length);
    return IntStream.iterate(0, at -> at < file.length, at -> at + PART_BYTES)
        .mapToObj(
            at ->
                UnsafeByteOperations.unsafeWrap(file, at, Math.min(PART_BYTES, file.length - at)));
  }
}
