/** Makes a chart to print and measure. Start at {@link dev.tristim.press.chart.PrintTarget}. */
@NullMarked
package dev.tristim.press.chart;

import org.jspecify.annotations.NullMarked;
