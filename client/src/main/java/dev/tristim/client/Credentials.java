package dev.tristim.client;

import io.grpc.CallCredentials;
import io.grpc.ChannelCredentials;
import io.grpc.CompositeChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.Metadata;
import io.grpc.TlsChannelCredentials;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Gathers how a client checks servers and proves itself. No message here may quote a secret. */
final class Credentials {
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  /** Several times a bundle of every public authority. */
  private static final int MAX_PEM_BYTES = 4 << 20;

  private TlsChannelCredentials.@Nullable Builder tls;
  private @Nullable CallCredentials token;

  TlsChannelCredentials.Builder tls() {
    if (tls == null) {
      tls = TlsChannelCredentials.newBuilder();
    }
    return tls;
  }

  void trust(Path roots) throws IOException {
    tls().trustManager(pem(roots, "CERTIFICATE"));
  }

  void identify(Path certificate, Path key) throws IOException {
    tls().keyManager(pem(certificate, "CERTIFICATE"), pem(key, "PRIVATE KEY"));
  }

  void bearer(String secret) {
    String stripped = secret.strip();
    if (stripped.isEmpty() || !stripped.chars().allMatch(c -> c > ' ' && c <= '~')) {
      throw new IllegalArgumentException("A token is one word of printable ASCII characters");
    }
    token =
        new CallCredentials() {
          @Override
          public void applyRequestMetadata(RequestInfo call, Executor unused, MetadataApplier to) {
            Metadata headers = new Metadata();
            headers.put(AUTHORIZATION, "Bearer " + stripped);
            to.apply(headers);
          }
        };
  }

  boolean areSet() {
    return tls != null || token != null;
  }

  ChannelCredentials build() {
    ChannelCredentials transport = tls == null ? InsecureChannelCredentials.create() : tls.build();
    return token == null ? transport : CompositeChannelCredentials.create(transport, token);
  }

  /** Reads a PEM file, which an editor may have saved in UTF-16 or with a byte order mark. */
  private static InputStream pem(Path file, String label) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_PEM_BYTES + 1);
    }
    if (bytes.length > MAX_PEM_BYTES) {
      throw new IOException(file + " is too large for a PEM file");
    }
    String text = new String(bytes, StandardCharsets.ISO_8859_1).replaceAll("[^\\t\\n\\r -~]", "");
    if (!text.contains("-----BEGIN " + label + "-----")) {
      String hint =
          label.equals("PRIVATE KEY") && text.contains("PRIVATE KEY-----")
              ? "; make it unencrypted PKCS #8 with \"openssl pkcs8 -topk8 -nocrypt\""
              : "";
      throw new IOException(file + " has no PEM block \"BEGIN " + label + "\"" + hint);
    }
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.US_ASCII));
  }
}
