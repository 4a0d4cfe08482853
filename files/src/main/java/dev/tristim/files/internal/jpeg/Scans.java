package dev.tristim.files.internal.jpeg;

import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.Cursor;
import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The scans of a stream, as far as its picture needs them.
 *
 * @param closed whether the end marker follows them
 * @param coarse whether the last bits of some coefficients never come
 */
record Scans(List<Scan> all, boolean closed, boolean coarse) {
  private static final int MAX_COUNT = 500;
  private static final int ABSENT = 16;

  /**
   * Throws if scans are too short to hold what the frame declares, or, unless forgiving, if some
   * are missing.
   */
  static Scans read(Frame frame, Cursor in, boolean forgiving, Memory memory) throws IOException {
    int coefficients = Scan.LAST_COEFFICIENT + 1;
    int[] lowestBits = new int[frame.components().size() * coefficients];
    Arrays.fill(lowestBits, ABSENT);
    List<Scan> scans = new ArrayList<>();
    List<Segment> tables = List.of();
    int lacking = ABSENT;
    int segments = 0;
    while (lacking > 0 && Segment.markerAt(in) == Segment.START_OF_SCAN) {
      segments += tables.size();
      if (scans.size() == MAX_COUNT || segments > 16 * MAX_COUNT) {
        throw new ImageException(
            "the JPEG data has more scans or tables than the limit of "
                + MAX_COUNT
                + " scans allows");
      }
      Scan scan = Scan.read(frame, tables, in, memory);
      requireRoom(frame, scan);
      scans.add(scan);
      for (Scan.Part part : scan.parts()) {
        int start = part.component() * coefficients;
        for (int at = start + scan.first(); at <= start + scan.last(); at++) {
          lowestBits[at] = scan.refines() && lowestBits[at] == ABSENT ? ABSENT : scan.lowestBit();
        }
      }
      lacking = Arrays.stream(lowestBits).max().orElseThrow();
      if (lacking > 0) {
        tables =
            Segment.readUntil(
                in,
                memory,
                marker -> marker == Segment.START_OF_SCAN || marker == Segment.END_OF_IMAGE);
      }
    }
    boolean closed = Segment.markerAt(in) == Segment.END_OF_IMAGE;
    if (forgiving ? scans.isEmpty() : lacking == ABSENT || (lacking > 0 && !closed)) {
      throw new ImageException(
          "the pixel data is cut short: scans are missing after the first " + scans.size());
    }
    return new Scans(scans, closed, lacking > 0);
  }

  /** Each block has a code for its mean, and in a sequential scan one more to end it. */
  private static void requireRoom(Frame frame, Scan scan) throws ImageException {
    long blocks =
        scan.parts().stream()
            .mapToLong(part -> frame.blocks(frame.components().get(part.component())))
            .sum();
    if (scan.first() == 0 && blocks * (frame.progressive() ? 1 : 2) > 8L * scan.data().size()) {
      throw new ImageException(
          "the pixel data is cut short: it is too little for "
              + frame.width()
              + " x "
              + frame.height()
              + " pixels");
    }
  }
}
