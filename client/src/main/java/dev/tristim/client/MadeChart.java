package dev.tristim.client;

import com.google.protobuf.ByteString;
import dev.tristim.v1.ChartLayout;
import dev.tristim.v1.MakeChartResponse;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A chart to print and measure. */
public final class MadeChart {
  private final ChartLayout layout;
  private final Map<Integer, ByteString> pages;

  private MadeChart(ChartLayout layout, Map<Integer, ByteString> pages) {
    this.layout = layout;
    this.pages = pages;
  }

  /** Reads a call to its end, so a broken one never gives part of a page. */
  static MadeChart join(Iterator<MakeChartResponse> replies) {
    ChartLayout layout = replies.next().getLayout();
    Map<Integer, ByteString> pages = new TreeMap<>();
    replies.forEachRemaining(
        reply -> pages.merge(reply.getPage(), reply.getData(), ByteString::concat));
    return new MadeChart(layout, pages);
  }

  /** Returns the list of the patches as CGATS, and how they are laid out. */
  public ChartLayout layout() {
    return layout;
  }

  /** Returns a copy of each page's TIFF. */
  public List<byte[]> pages() {
    return pages.values().stream().map(ByteString::toByteArray).toList();
  }
}
