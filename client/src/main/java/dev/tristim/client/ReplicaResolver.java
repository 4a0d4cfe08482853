package dev.tristim.client;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.grpc.Attributes;
import io.grpc.EquivalentAddressGroup;
import io.grpc.NameResolver;
import io.grpc.NameResolverProvider;
import io.grpc.NameResolverRegistry;
import io.grpc.Status;
import io.grpc.StatusOr;
import io.grpc.SynchronizationContext.ScheduledHandle;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Finds every address of every host in a list. gRPC's own resolver takes one host, and looks again
 * only when a connection ends, which leaves new replicas idle. All but {@link #lookUp} runs in the
 * channel's synchronization context.
 */
final class ReplicaResolver extends NameResolver {
  private static final String SCHEME = "tristim-replicas";
  private static final int REFRESH_SECONDS = 10;

  static {
    NameResolverRegistry.getDefaultRegistry().register(new Provider());
  }

  private final List<Address> hosts;
  private final Args args;
  private @Nullable Listener2 listener;
  private @Nullable ScheduledHandle nextRefresh;
  private boolean lookingUp;

  private ReplicaResolver(List<Address> hosts, Args args) {
    this.hosts = hosts;
    this.args = args;
  }

  /** Returns the gRPC target for a list of servers. A gRPC URI, as "dns:///...", stays as it is. */
  static String target(String servers) {
    if (servers.contains(":/") && !servers.startsWith("http")) {
      return servers;
    }
    String list = Address.parseList(servers).stream().map(Address::authority).collect(joining(","));
    return SCHEME + ":///" + URLEncoder.encode(list, StandardCharsets.UTF_8);
  }

  @Override
  public String getServiceAuthority() {
    return hosts.get(0).authority();
  }

  @Override
  public void start(Listener2 listener) {
    this.listener = listener;
    refresh();
  }

  @Override
  public void refresh() {
    if (listener == null || lookingUp) {
      return;
    }
    cancelRefresh();
    lookingUp = true;
    requireNonNull(args.getOffloadExecutor())
        .execute(
            () -> {
              StatusOr<List<EquivalentAddressGroup>> found = lookUp();
              args.getSynchronizationContext().execute(() -> report(found));
            });
  }

  @Override
  public void shutdown() {
    listener = null;
    cancelRefresh();
  }

  private void report(StatusOr<List<EquivalentAddressGroup>> found) {
    lookingUp = false;
    if (listener == null) {
      return;
    }
    nextRefresh =
        args.getSynchronizationContext()
            .schedule(
                this::refresh,
                REFRESH_SECONDS,
                TimeUnit.SECONDS,
                args.getScheduledExecutorService());
    listener.onResult2(ResolutionResult.newBuilder().setAddressesOrError(found).build());
  }

  private void cancelRefresh() {
    if (nextRefresh != null) {
      nextRefresh.cancel();
    }
  }

  /** A host without an address is left out, as the name of a pod is while it restarts. */
  private StatusOr<List<EquivalentAddressGroup>> lookUp() {
    Map<SocketAddress, EquivalentAddressGroup> replicas = new LinkedHashMap<>();
    Status failure = Status.UNAVAILABLE;
    for (Address host : hosts) {
      // Each certificate is checked against the name that led to it.
      Attributes name =
          Attributes.newBuilder()
              .set(EquivalentAddressGroup.ATTR_AUTHORITY_OVERRIDE, host.authority())
              .build();
      try {
        for (SocketAddress address : addressesOf(host)) {
          replicas.putIfAbsent(address, new EquivalentAddressGroup(address, name));
        }
      } catch (IOException e) {
        failure = failure.withDescription("Unable to resolve host " + host.host()).withCause(e);
      }
    }
    return replicas.isEmpty()
        ? StatusOr.fromStatus(failure)
        : StatusOr.fromValue(List.copyOf(replicas.values()));
  }

  private List<? extends SocketAddress> addressesOf(Address host) throws IOException {
    SocketAddress proxied =
        args.getProxyDetector()
            .proxyFor(InetSocketAddress.createUnresolved(host.host(), host.port()));
    if (proxied != null) {
      return List.of(proxied);
    }
    return Arrays.stream(InetAddress.getAllByName(host.host()))
        .map(address -> new InetSocketAddress(address, host.port()))
        .toList();
  }

  private static final class Provider extends NameResolverProvider {
    @Override
    public @Nullable NameResolver newNameResolver(URI target, Args args) {
      return SCHEME.equals(target.getScheme())
          ? new ReplicaResolver(Address.parseList(target.getPath().substring(1)), args)
          : null;
    }

    @Override
    public String getDefaultScheme() {
      return SCHEME;
    }

    @Override
    protected boolean isAvailable() {
      return true;
    }

    /** The lowest, so that other channels of the process keep their default scheme. */
    @Override
    protected int priority() {
      return 0;
    }
  }
}
