package dev.tristim.engine.fuzz;

import static dev.tristim.engine.internal.lut.clf.Clf.element;
import static dev.tristim.engine.internal.lut.clf.Clf.list;
import static dev.tristim.engine.internal.lut.clf.Clf.node;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.Profile;
import org.junit.jupiter.api.Test;

/** Numbers in a CLF file's signature that the JDK would work on for minutes. */
class CostlySignatureTest {
  @Test
  void aLongSerialNumberIsNotRead() {
    String serial =
        element("X509IssuerName", "CN=Lab") + element("X509SerialNumber", "7".repeat(200_000));
    assertNotValid(
        element("X509Data", element("X509IssuerSerial", serial)), "characters in Signature");
  }

  @Test
  void aLongDsaKeyIsNotUsed() {
    String key =
        element("P", "zzzz".repeat(1000))
            + element("Q", "zzzz")
            + element("G", "yyyy")
            + element("Y", "xxxx");
    assertNotValid(element("KeyValue", element("DSAKeyValue", key)), "24000 bits of a DSA key");
  }

  private static void assertNotValid(String keyInfo, String cause) {
    byte[] file = list(node("ASC_CDL", "", "") + LutSeeds.signature(keyInfo)).getBytes(UTF_8);
    assertThat(Profile.parse(file).describe().warnings().getFirst())
        .startsWith("THE SIGNATURE IS NOT VALID")
        .contains(cause);
  }
}
