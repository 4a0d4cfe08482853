package dev.tristim.files.internal.jpx;

import dev.tristim.files.image.ImageException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** An order of packets, and the layers, resolutions and components that follow it (A.6.6, B.12). */
record Progression(
    int firstResolution,
    int firstComponent,
    int layerEnd,
    int resolutionEnd,
    int componentEnd,
    int order) {
  private static final int LRCP = 0;
  private static final int RLCP = 1;
  private static final int RPCL = 2;
  private static final int PCRL = 3;
  private static final int CPRL = 4;

  private static final Comparator<Precinct> RESOLUTION =
      Comparator.comparingInt(p -> p.place().resolution());
  private static final Comparator<Precinct> COMPONENT =
      Comparator.comparingInt(p -> p.place().component());
  private static final Comparator<Precinct> POSITION =
      Comparator.<Precinct>comparingLong(p -> p.place().y()).thenComparingLong(p -> p.place().x());

  static Progression whole(int layers, int order) throws ImageException {
    return new Progression(0, 0, layers, Integer.MAX_VALUE, Integer.MAX_VALUE, checked(order));
  }

  static Progression read(ByteBuffer poc) throws ImageException {
    return new Progression(
        poc.get() & 0xff,
        poc.get() & 0xff,
        poc.getChar(),
        poc.get() & 0xff,
        ((poc.get() - 1) & 0xff) + 1, // 0 stands for 256.
        checked(poc.get() & 0xff));
  }

  private static int checked(int order) throws ImageException {
    Faults.require(order <= CPRL, "its order of packets is unknown");
    return order;
  }

  /** Returns the precincts in order, in runs: each run gives all of its layers before the next. */
  List<List<Precinct>> runs(List<Precinct> all) {
    List<Precinct> sorted =
        all.stream().filter(p -> covers(p.place())).sorted(comparator()).toList();
    List<List<Precinct>> runs = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= sorted.size(); end++) {
      if (end == sorted.size() || !shareLayers(sorted.get(start), sorted.get(end))) {
        runs.add(sorted.subList(start, end));
        start = end;
      }
    }
    return runs;
  }

  private boolean covers(Precinct.Place place) {
    return place.resolution() >= firstResolution
        && place.resolution() < resolutionEnd
        && place.component() >= firstComponent
        && place.component() < componentEnd;
  }

  private boolean shareLayers(Precinct a, Precinct b) {
    return order == LRCP || (order == RLCP && RESOLUTION.compare(a, b) == 0);
  }

  private Comparator<Precinct> comparator() {
    return switch (order) {
      case RPCL -> RESOLUTION.thenComparing(POSITION).thenComparing(COMPONENT);
      case PCRL -> POSITION.thenComparing(COMPONENT).thenComparing(RESOLUTION);
      case CPRL -> COMPONENT.thenComparing(POSITION).thenComparing(RESOLUTION);
      default -> RESOLUTION.thenComparing(COMPONENT).thenComparing(POSITION);
    };
  }
}
