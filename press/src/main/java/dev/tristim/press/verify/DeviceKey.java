package dev.tristim.press.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Device values in tenths of a percent, by which repeats and references are found. */
record DeviceKey(List<Integer> tenths) {
  static final int FULL = 1000;

  static DeviceKey of(double[] device) {
    return new DeviceKey(Arrays.stream(device).mapToObj(v -> (int) Math.round(v * FULL)).toList());
  }

  int get(int channel) {
    return tenths.get(channel);
  }

  DeviceKey with(int channel, int value) {
    List<Integer> changed = new ArrayList<>(tenths);
    changed.set(channel, value);
    return new DeviceKey(changed);
  }

  /**
   * Returns the keys that may be this one after rounding to 8 bits, which turns 50 % into 50.2 %.
   */
  List<DeviceKey> neighbours() {
    List<DeviceKey> all = List.of(this);
    for (int i = 0; i < tenths.size(); i++) {
      int channel = i;
      all =
          all.stream()
              .flatMap(
                  key ->
                      Stream.of(0, -1, 1, -2, 2)
                          .map(step -> key.with(channel, get(channel) + step)))
              .toList();
    }
    return all;
  }
}
