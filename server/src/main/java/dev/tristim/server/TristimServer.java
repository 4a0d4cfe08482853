package dev.tristim.server;

import java.io.IOException;
import java.util.OptionalInt;

/** A running server. */
public final class TristimServer implements AutoCloseable {
  private TristimServer() {}

  /** Returns a builder for 127.0.0.1:50051, with warm-up and no metrics port. */
  public static Builder builder() {
    throw new UnsupportedOperationException();
  }

  /** Returns the gRPC port. */
  public int port() {
    throw new UnsupportedOperationException();
  }

  /** Returns the metrics port, if there is one. */
  public OptionalInt metricsPort() {
    throw new UnsupportedOperationException();
  }

  /** Waits until the server has stopped. */
  public void awaitTermination() throws InterruptedException {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}

  /** The settings of a server. */
  public static final class Builder {
    private Builder() {}

    /** Sets the address to listen on. */
    public Builder host(String host) {
      throw new UnsupportedOperationException();
    }

    /** Sets the gRPC port; zero takes a free one. */
    public Builder port(int port) {
      throw new UnsupportedOperationException();
    }

    /** Serves /metrics on this port; zero takes a free one. */
    public Builder metricsPort(int port) {
      throw new UnsupportedOperationException();
    }

    /** Sets whether to warm the vector kernels before reporting SERVING. */
    public Builder warmUp(boolean warmUp) {
      throw new UnsupportedOperationException();
    }

    /** Starts the server, and returns when it is SERVING. */
    public TristimServer start() throws IOException {
      throw new UnsupportedOperationException();
    }
  }
}
