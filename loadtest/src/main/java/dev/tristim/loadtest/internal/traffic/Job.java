package dev.tristim.loadtest.internal.traffic;

import dev.tristim.client.PixelStream;
import dev.tristim.client.TristimClient;
import java.nio.ByteBuffer;

/** Some batches to convert through one link, and their right answers. */
public final class Job {
  /**
   * Each batch starts one pixel after the last, up to this many, so that a reply that is repeated,
   * dropped or meant for another job does not pass for the right one.
   */
  static final int STARTS = 1021;

  /** Batches sent ahead of the one being waited for. */
  private static final int WINDOW = 4;

  final KnownLink known;
  final Shape shape;
  private final int firstStart;

  Job(KnownLink known, Shape shape, int firstStart) {
    this.known = known;
    this.shape = shape;
    this.firstStart = firstStart;
  }

  /** Opens a stream through the job's link. */
  public PixelStream open(TristimClient client) {
    return client.open(known.link, known.format, known.format);
  }

  /** Sends every batch and checks every reply, leaving the stream open. */
  public void stream(PixelStream stream) {
    int sent = 0;
    for (int received = 0; received < shape.batches(); received++) {
      while (sent < Math.min(shape.batches(), received + WINDOW)) {
        stream.send(input(sent++));
      }
      check(received, ByteBuffer.wrap(stream.receive()));
    }
  }

  ByteBuffer input(int batch) {
    return known.input(start(batch), shape.pixels());
  }

  void check(int batch, ByteBuffer reply) {
    int place = known.expected(start(batch), shape.pixels()).mismatch(reply);
    if (place >= 0) {
      throw new WrongReplyException(
          "byte "
              + place
              + " of batch "
              + batch
              + " through "
              + known.name
              + " is not the engine's");
    }
  }

  private int start(int batch) {
    return (firstStart + batch) % STARTS;
  }
}
