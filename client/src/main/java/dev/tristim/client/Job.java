package dev.tristim.client;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;

/** One buffer on its way: how much of it has been sent, and how much of its result has come. */
final class Job {
  private static final ByteBuffer RELEASED = ByteBuffer.allocate(0);

  private final PixelLayout input;
  private final PixelLayout output;
  private final ByteBuffer target;
  private final int totalPixels;
  private ByteBuffer source;
  private int sentPixels;
  private int answeredPixels;

  Job(PixelLayout input, ByteBuffer source, PixelLayout output, ByteBuffer target) {
    this.input = input;
    this.source = source;
    this.output = output;
    this.target = target;
    totalPixels = source.limit() / input.bytesPerPixel();
  }

  ByteBuffer target() {
    return target;
  }

  int unsentPixels() {
    return totalPixels - sentPixels;
  }

  boolean isComplete() {
    return answeredPixels == totalPixels;
  }

  ByteString nextBatch(int pixels) {
    ByteString batch = input.cut(source, sentPixels, pixels);
    sentPixels += pixels;
    return batch;
  }

  void append(ByteString reply, int pixels) {
    if (reply.size() != pixels * output.bytesPerPixel()) {
      throw new IllegalStateException(reply.size() + " bytes came for " + pixels + " pixels");
    }
    output.paste(reply, target, answeredPixels);
    answeredPixels += pixels;
    if (isComplete()) {
      source = RELEASED;
    }
  }

  /** Goes back to the first unanswered pixel. */
  void rewind() {
    sentPixels = answeredPixels;
  }
}
