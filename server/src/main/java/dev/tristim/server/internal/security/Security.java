package dev.tristim.server.internal.security;

import dev.tristim.server.internal.settings.SecuritySettings;
import dev.tristim.server.internal.settings.Setting;
import dev.tristim.server.internal.settings.Settings;
import io.grpc.InsecureServerCredentials;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The TLS and tokens that the settings ask for, kept up to date with their files. */
public final class Security implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Security.class);

  private final ServerCredentials credentials;
  private final List<ServerInterceptor> checks;

  /** It starts no thread until there is a file to watch. */
  private final ScheduledExecutorService watcher =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().name("tristim-reload").daemon().factory());

  @SuppressWarnings("FutureReturnValueIgnored") // A refresh logs its own failures.
  private Security(
      ServerCredentials credentials, List<ServerInterceptor> checks, List<Reloading<?>> files) {
    this.credentials = credentials;
    this.checks = checks;
    for (Reloading<?> file : files) {
      watcher.scheduleWithFixedDelay(file::refresh, 1, 1, TimeUnit.SECONDS);
    }
  }

  /** Reads the files, and warns if others can reach the address while it is unprotected. */
  public static Security open(Settings settings, InetAddress address) throws IOException {
    requireWith(settings, SecuritySettings.TLS_CERT, SecuritySettings.TLS_KEY);
    requireWith(settings, SecuritySettings.TLS_KEY, SecuritySettings.TLS_CERT);
    requireWith(settings, SecuritySettings.TLS_CLIENT_CA, SecuritySettings.TLS_CERT);
    List<Reloading<?>> files = new ArrayList<>();
    ServerCredentials credentials = InsecureServerCredentials.create();
    if (settings.isGiven(SecuritySettings.TLS_CERT)) {
      Tls tls =
          new Tls(settings.get(SecuritySettings.TLS_CERT), settings.get(SecuritySettings.TLS_KEY));
      if (settings.isGiven(SecuritySettings.TLS_CLIENT_CA)) {
        tls.requireClientsOf(settings.get(SecuritySettings.TLS_CLIENT_CA));
      }
      credentials = tls.credentials();
      files.addAll(tls.files());
    }
    List<ServerInterceptor> checks = new ArrayList<>();
    if (settings.isGiven(SecuritySettings.TOKEN_FILE)) {
      Reloading<Tokens> tokens =
          new Reloading<>(
              SecuritySettings.TOKEN_FILE.toString(),
              List.of(settings.get(SecuritySettings.TOKEN_FILE)),
              texts -> new Tokens(texts.getFirst()));
      // Later an empty file is taken at its word, since it revokes the last token.
      if (tokens.get().isEmpty()) {
        throw new IOException("Cannot use " + SecuritySettings.TOKEN_FILE + ": it holds no token");
      }
      checks.add(new TokenCheck(tokens::get));
      files.add(tokens);
    }
    exposures(settings, address).forEach(LOG::warn);
    return new Security(credentials, checks, files);
  }

  public ServerCredentials credentials() {
    return credentials;
  }

  /** Returns the service behind the token check, if there are tokens. */
  public ServerServiceDefinition protect(ServerServiceDefinition service) {
    return ServerInterceptors.intercept(service, checks);
  }

  @Override
  public void close() {
    watcher.shutdownNow();
  }

  static List<String> exposures(Settings settings, InetAddress address) {
    List<String> exposures = new ArrayList<>();
    if (address.isLoopbackAddress()) {
      return exposures;
    }
    if (!settings.isGiven(SecuritySettings.TLS_CERT)) {
      exposures.add(
          "Listening beyond loopback without TLS, so the network can read every call: set --tls-cert and --tls-key");
    }
    if (!settings.isGiven(SecuritySettings.TOKEN_FILE)
        && !settings.isGiven(SecuritySettings.TLS_CLIENT_CA)) {
      exposures.add(
          "Listening beyond loopback without authentication, so anyone may call: set --token-file or --tls-client-ca");
    }
    return exposures;
  }

  private static void requireWith(Settings settings, Setting<?> given, Setting<?> needed) {
    if (settings.isGiven(given) && !settings.isGiven(needed)) {
      throw new IllegalArgumentException(given + " needs " + needed);
    }
  }
}
