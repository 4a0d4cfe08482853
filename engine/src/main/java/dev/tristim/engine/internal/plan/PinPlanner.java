package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.stage.Pin;
import java.util.Arrays;

/** Gives pinned pixels their fixed result. Most tiles have none, which a glance shows. */
final class PinPlanner {
  private final ProgramBuilder program;
  private final Pin pin;

  /** 0 for the pixels that the pin takes, and 1 for the others. */
  private final int unpinned;

  /** Plans the marking of the pixels, before the stages overwrite their input. */
  PinPlanner(ProgramBuilder program, Pin pin, int[] input) {
    this.program = program;
    this.pin = pin;
    int mark = program.allocate();
    unpinned = mark;
    float[] lows = new float[input.length];
    float[] highs = new float[input.length];
    for (int c = 0; c < input.length; c++) {
      lows[c] = -CurvePlanner.floatAtOrBelow(-pin.inputs().get(c).low());
      highs[c] = CurvePlanner.floatAtOrBelow(pin.inputs().get(c).high());
    }
    int[] planes = input.clone();
    Pin.Color color = pin.color();
    program.add(
        (k, t) -> {
          boolean any = true;
          for (int c = 0; c < planes.length && any; c++) {
            any = k.arithmetic().anyWithin(t.planes, planes[c], lows[c], highs[c], t.lanes());
          }
          t.mayHavePinned.remove(color);
          if (any) {
            t.mayHavePinned.add(color);
            Arrays.fill(t.planes, mark, mark + t.lanes(), 0);
            for (int c = 0; c < planes.length; c++) {
              k.arithmetic()
                  .fillWhereOutside(t.planes, mark, 1, planes[c], lows[c], highs[c], t.lanes());
            }
          }
        });
  }

  void overwrite(int[] output) {
    int mark = unpinned;
    Pin.Color color = pin.color();
    for (int channel = 0; channel < output.length; channel++) {
      int plane = output[channel];
      float value = pin.outputs().get(channel).floatValue();
      program.add(
          (k, t) -> {
            if (t.mayHavePinned.contains(color)) {
              k.arithmetic().fillWhereOutside(t.planes, plane, value, mark, 1, 1, t.lanes());
            }
          });
    }
  }
}
