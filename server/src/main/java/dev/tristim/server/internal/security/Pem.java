package dev.tristim.server.internal.security;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads certificates and private keys as OpenSSL, cert-manager and Vault write them (RFC 7468). */
final class Pem {
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);

  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_0 = {0x02, 0x01, 0x00};

  private Pem() {}

  static X509Certificate[] certificates(String text) throws GeneralSecurityException {
    CertificateFactory factory = CertificateFactory.getInstance("X.509");
    List<X509Certificate> found = new ArrayList<>();
    for (MatchResult block : blocks(text, "CERTIFICATE")) {
      found.add(
          (X509Certificate) factory.generateCertificate(new ByteArrayInputStream(decode(block))));
    }
    if (found.isEmpty()) {
      throw new CertificateException("there is no PEM block named CERTIFICATE");
    }
    return found.toArray(X509Certificate[]::new);
  }

  /** Reads a key in PKCS #8, PKCS #1 or SEC 1, of the same algorithm as its public key. */
  static PrivateKey privateKey(String text, PublicKey publicKey) throws GeneralSecurityException {
    List<MatchResult> keys = blocks(text, "PRIVATE KEY");
    if (keys.size() != 1) {
      throw new KeyException("there must be one PEM block of a PRIVATE KEY, not " + keys.size());
    }
    MatchResult block = keys.getFirst();
    if (block.group(1).startsWith("ENCRYPTED") || block.group(2).contains("ENCRYPTED")) {
      throw new KeyException("the key has a password; remove it with 'openssl pkey'");
    }
    byte[] key = decode(block);
    if (!block.group(1).equals("PRIVATE KEY")) {
      // RFC 5208 5: PKCS #8 is the bare key behind the algorithm that the public key also names.
      key = der(SEQUENCE, VERSION_0, firstMember(publicKey.getEncoded()), der(OCTET_STRING, key));
    }
    try {
      return KeyFactory.getInstance(publicKey.getAlgorithm())
          .generatePrivate(new PKCS8EncodedKeySpec(key));
    } catch (InvalidKeySpecException e) {
      throw new KeyException(
          "the key is not the certificate's " + publicKey.getAlgorithm() + " key", e);
    }
  }

  private static List<MatchResult> blocks(String text, String labelEnd)
      throws GeneralSecurityException {
    List<MatchResult> all = BLOCK.matcher(text).results().toList();
    // Else a file that is still being written would pass for a shorter chain.
    if (text.indexOf("-----BEGIN", all.isEmpty() ? 0 : all.getLast().end()) >= 0) {
      throw new GeneralSecurityException("the last PEM block has no end");
    }
    return all.stream().filter(block -> block.group(1).endsWith(labelEnd)).toList();
  }

  private static byte[] decode(MatchResult block) throws GeneralSecurityException {
    try {
      return Base64.getMimeDecoder().decode(block.group(2));
    } catch (IllegalArgumentException e) {
      throw new GeneralSecurityException("the " + block.group(1) + " is not Base64", e);
    }
  }

  /** The sequence comes from the JDK, and its first member, an algorithm, is under 128 bytes. */
  private static byte[] firstMember(byte[] sequence) {
    int start = 2 + (sequence[1] < 0 ? sequence[1] & 0x7f : 0);
    return Arrays.copyOfRange(sequence, start, start + 2 + sequence[start + 1]);
  }

  private static byte[] der(int tag, byte[]... members) {
    int length = Stream.of(members).mapToInt(member -> member.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    int lengthBytes = length < 0x80 ? 0 : length < 0x100 ? 1 : 2;
    out.write(lengthBytes == 0 ? length : 0x80 | lengthBytes);
    for (int i = lengthBytes - 1; i >= 0; i--) {
      out.write(length >> (8 * i));
    }
    Stream.of(members).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
