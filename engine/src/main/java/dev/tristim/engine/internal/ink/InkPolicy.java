package dev.tristim.engine.internal.ink;

/**
 * The ink rules that a link is to obey.
 *
 * @param blackTolerance in percent of the input's full scale
 * @param saveInk in percent of the most that can be saved
 * @param totalInkLimit in percent, or zero for none
 */
public record InkPolicy(
    boolean keepPureBlack,
    boolean keepPureInks,
    boolean keepBlackPlane,
    boolean keepSolids,
    boolean grayToBlack,
    boolean blackToK,
    double blackTolerance,
    double saveInk,
    double totalInkLimit) {
  boolean needsCmyk() {
    return keepPureBlack
        || keepPureInks
        || keepBlackPlane
        || keepSolids
        || grayToBlack
        || blackToK
        || saveInk > 0;
  }
}
