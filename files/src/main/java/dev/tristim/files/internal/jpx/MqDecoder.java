package dev.tristim.files.internal.jpx;

import java.util.Arrays;

/** The arithmetic decoder of annex C, and the plain bits that may stand in for it (D.6). */
final class MqDecoder {
  /** Table C.2: the probability of the less likely symbol in each state. */
  private static final int[] PROBABILITY = {
    0x5601, 0x3401, 0x1801, 0x0ac1, 0x0521, 0x0221, 0x5601, 0x5401, 0x4801, 0x3801, 0x3001, 0x2401,
    0x1c01, 0x1601, 0x5601, 0x5401, 0x5101, 0x4801, 0x3801, 0x3401, 0x3001, 0x2801, 0x2401, 0x2201,
    0x1c01, 0x1801, 0x1601, 0x1401, 0x1201, 0x1101, 0x0ac1, 0x09c1, 0x08a1, 0x0521, 0x0441, 0x02a1,
    0x0221, 0x0141, 0x0111, 0x0085, 0x0049, 0x0025, 0x0015, 0x0009, 0x0005, 0x0001, 0x5601
  };

  private static final int[] AFTER_LIKELY = {
    1, 2, 3, 4, 5, 38, 7, 8, 9, 10, 11, 12, 13, 29, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26,
    27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 45, 46
  };

  private static final int[] AFTER_UNLIKELY = {
    1, 6, 9, 12, 29, 33, 6, 14, 14, 14, 17, 18, 20, 21, 14, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22,
    23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 46
  };

  /**
   * By twice the state plus the likely symbol: the probability from bit 16, the next index after
   * the unlikely symbol from bit 8, that after the likely one from bit 1, and the likely symbol.
   */
  private static final int[] STATES = new int[2 * PROBABILITY.length];

  static {
    for (int i = 0; i < STATES.length; i++) {
      int state = i >> 1;
      int likely = i & 1;
      int flip = state == 0 || state == 6 || state == 14 ? 1 : 0;
      STATES[i] =
          PROBABILITY[state] << 16
              | (2 * AFTER_UNLIKELY[state] + (likely ^ flip)) << 8
              | (2 * AFTER_LIKELY[state] + likely) << 1
              | likely;
    }
  }

  private final int[] contexts = new int[Contexts.COUNT];
  private byte[] data = new byte[0];
  private int at;
  private int interval;
  private int code;
  private int left;

  /** Table D.7. */
  void resetContexts() {
    Arrays.fill(contexts, STATES[0]);
    contexts[0] = STATES[2 * 4];
    contexts[Contexts.RUN] = STATES[2 * 3];
    contexts[Contexts.UNIFORM] = STATES[2 * 46];
  }

  /** Starts on a segment, in an array with two bytes to spare for the marker that ends it. */
  void start(byte[] segment, int length, boolean raw) {
    data = segment;
    data[length] = (byte) 0xff;
    data[length + 1] = (byte) 0xff;
    at = 0;
    if (raw) {
      code = 0;
      left = 0;
      return;
    }
    code = (data[0] & 0xff) << 16;
    fill();
    code <<= 7;
    left -= 7;
    interval = 0x8000;
  }

  int decode(int context) {
    int state = contexts[context];
    int probability = state >>> 16;
    int rest = interval - probability;
    boolean unlikely;
    if (code >>> 16 < probability) {
      unlikely = rest >= probability;
      interval = probability;
    } else {
      code -= probability << 16;
      interval = rest;
      if (rest >= 0x8000) {
        return state & 1;
      }
      unlikely = rest < probability;
    }
    contexts[context] = STATES[state >> (unlikely ? 8 : 1) & 0x7f];
    renormalize();
    return (state & 1) ^ (unlikely ? 1 : 0);
  }

  private void renormalize() {
    int shift = Integer.numberOfLeadingZeros(interval) - 16;
    interval <<= shift;
    while (shift > left) {
      code <<= left;
      shift -= left;
      fill();
    }
    code <<= shift;
    left -= shift;
  }

  /** BYTEIN (C.3.4). */
  private void fill() {
    int next = data[at + 1] & 0xff;
    left = 8;
    if (data[at] != (byte) 0xff) {
      at++;
      code += next << 8;
    } else if (next > 0x8f) {
      code += 0xff00;
    } else {
      at++;
      code += next << 9;
      left = 7;
    }
  }

  int rawBit() {
    if (left == 0) {
      int next = data[at] & 0xff;
      left = 8;
      if (code != 0xff || next <= 0x8f) {
        left = code == 0xff ? 7 : 8;
        code = next;
        at++;
      }
    }
    return code >> --left & 1;
  }
}
