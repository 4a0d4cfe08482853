package dev.tristim.client;

import dev.tristim.v1.*;
import io.grpc.Channel;
import java.util.List;

/** A connection to a Tristim service. Any number of threads may share one. */
public final class TristimClient implements AutoCloseable {
  private TristimClient() {}

  /** Connects in plain text to "host:port". */
  public static TristimClient connect(String target) {
    throw new UnsupportedOperationException();
  }

  /** Uses the caller's channel, which closing the client leaves open. */
  public static TristimClient over(Channel channel) {
    throw new UnsupportedOperationException();
  }

  /** Converts a buffer of any size. The link's warnings are logged; {@link #open} returns them. */
  public byte[] convert(Link link, PixelFormat input, PixelFormat output, byte[] pixels) {
    throw new UnsupportedOperationException();
  }

  /** Compiles a link on the server and opens a stream through it. */
  public PixelStream open(Link link, PixelFormat input, PixelFormat output) {
    throw new UnsupportedOperationException();
  }

  /** Converts colours given as numbers. */
  public ConvertColorsResponse convertColors(Link link, List<Color> colors) {
    throw new UnsupportedOperationException();
  }

  /** Compiles a link and says what it does. */
  public LinkInfo describeLink(Link link, PixelFormat input, PixelFormat output) {
    throw new UnsupportedOperationException();
  }

  /** Says what a profile holds. */
  public ProfileInfo describeProfile(ProfileRef profile) {
    throw new UnsupportedOperationException();
  }

  /** Returns the server's version, limits and named profiles. */
  public GetCapabilitiesResponse capabilities() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
