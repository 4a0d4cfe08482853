package dev.tristim.engine.internal.lut.clf;

import dev.tristim.engine.internal.support.Digests;
import dev.tristim.engine.internal.support.Errors;
import java.math.BigInteger;
import java.security.KeyException;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.DSAKey;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import javax.xml.crypto.XMLStructure;
import javax.xml.crypto.dsig.keyinfo.KeyInfo;
import javax.xml.crypto.dsig.keyinfo.KeyValue;
import javax.xml.crypto.dsig.keyinfo.X509Data;
import javax.xml.crypto.dsig.keyinfo.X509IssuerSerial;
import org.jspecify.annotations.Nullable;

/** The public key that a file carries, and the certificate around it if there is one. */
record SigningKey(PublicKey key, @Nullable X509Certificate certificate) {
  SigningKey {
    if (key instanceof DSAKey dsa && dsa.getParams() != null) {
      int bits = dsa.getParams().getP().max(dsa.getParams().getQ()).bitLength();
      Errors.checkLimit(bits, Limits.DSA_KEY_BITS, "bits of a DSA key");
    }
  }

  /** Finds the key in what a file says of it. A RetrievalMethod is never followed. */
  static Optional<SigningKey> in(List<KeyInfo> infos) throws KeyException {
    List<X509Certificate> chain = x509(infos, X509Certificate.class).limit(16).toList();
    // A chain comes in any order. The signer's certificate is the one that issued no other.
    for (X509Certificate certificate : chain) {
      if (chain.stream()
          .filter(other -> !other.equals(certificate))
          .map(X509Certificate::getIssuerX500Principal)
          .noneMatch(certificate.getSubjectX500Principal()::equals)) {
        return Optional.of(new SigningKey(certificate.getPublicKey(), certificate));
      }
    }
    Optional<KeyValue> bare = content(infos, KeyValue.class).findFirst();
    return bare.isEmpty()
        ? Optional.empty()
        : Optional.of(new SigningKey(bare.get().getPublicKey(), null));
  }

  /** Returns whether the Signer element names this key's certificate, or names none. */
  boolean agreesWith(List<KeyInfo> signer) {
    return certificate == null
        || x509(signer, X509IssuerSerial.class)
            .allMatch(named -> is(certificate, named.getIssuerName(), named.getSerialNumber()));
  }

  private static boolean is(X509Certificate certificate, String issuer, BigInteger serial) {
    return certificate.getSerialNumber().equals(serial)
        && certificate.getIssuerX500Principal().equals(new X500Principal(issuer));
  }

  /** Returns who the file says that the key belongs to. */
  String owner() {
    return certificate == null
        ? "unnamed: the key has no certificate"
        : certificate.getSubjectX500Principal().getName();
  }

  /** Returns what to compare with a key that one trusts. */
  String fingerprint() {
    return key.getAlgorithm() + ", SHA-256 " + Digests.sha256(key.getEncoded());
  }

  private static <T> Stream<T> x509(List<KeyInfo> infos, Class<T> type) {
    return content(infos, X509Data.class)
        .<Object>flatMap(data -> data.getContent().stream())
        .filter(type::isInstance)
        .map(type::cast);
  }

  private static <T extends XMLStructure> Stream<T> content(List<KeyInfo> infos, Class<T> type) {
    return infos.stream()
        .flatMap(info -> info.getContent().stream())
        .filter(type::isInstance)
        .map(type::cast);
  }
}
