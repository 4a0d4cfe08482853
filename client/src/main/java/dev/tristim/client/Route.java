package dev.tristim.client;

import io.grpc.CallOptions;
import io.grpc.LoadBalancer.Subchannel;
import org.jspecify.annotations.Nullable;

/**
 * Steers the attempts of one call. They stay with a replica until told to leave it: in plain round
 * robin, the file that one replica lacks would be sent to the next, call after call.
 */
final class Route {
  static final CallOptions.Key<Route> KEY = CallOptions.Key.create("tristim-route");

  private volatile @Nullable Subchannel current;
  private volatile @Nullable Subchannel left;

  boolean prefers(Subchannel replica) {
    Subchannel wanted = current;
    return wanted == null ? !replica.equals(left) : replica.equals(wanted);
  }

  void took(Subchannel replica) {
    current = replica;
  }

  void leave() {
    left = current;
    current = null;
  }
}
