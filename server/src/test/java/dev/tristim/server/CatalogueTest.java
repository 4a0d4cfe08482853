package dev.tristim.server;

import static dev.tristim.server.Stores.assertFinds;
import static dev.tristim.server.Stores.assertLacks;
import static dev.tristim.server.Stores.byId;
import static dev.tristim.server.Stores.put;
import static dev.tristim.server.Stores.use;
import static dev.tristim.server.testing.Loopback.assertFails;
import static dev.tristim.server.testing.Loopback.idOf;
import static dev.tristim.server.testing.Loopback.newUpload;
import static dev.tristim.server.testing.Messages.withData;
import static dev.tristim.server.testing.Messages.withName;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.tristim.engine.Profile;
import dev.tristim.server.testing.Loopback;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.DescribeProfileRequest;
import dev.tristim.v1.DescribeProfileResponse;
import dev.tristim.v1.Link;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.TransformStreamRequest;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class CatalogueTest {
  private static final String CUBE = "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n";

  @TempDir Path folder;
  private final ProfileRef press = newUpload();

  private Loopback serve() {
    return new Loopback(
        TristimServer.builder().set("profiles", folder.toString()).set("profile-cache-bytes", "0"));
  }

  /** The name is percent-encoded, so that its bytes do not depend on the locale. */
  private Path write(String name, ProfileRef profile) throws IOException {
    Path file = Path.of(URI.create(folder.toUri() + name));
    Files.createDirectories(file.getParent());
    return Files.write(file, profile.getData().toByteArray());
  }

  private static String named(Loopback server, String name) {
    return use(server, withName(name));
  }

  private static void assertUnknown(Loopback server, String name) {
    assertFails(() -> named(server, name), INVALID_ARGUMENT, "UNKNOWN_PROFILE_NAME");
  }

  private static List<String> listed(Loopback server) {
    return server.calls.capabilities().getProfilesList().stream()
        .map(ProfileInfo::getName)
        .skip(Profile.builtInNames().size())
        .toList();
  }

  /** ICC.1 7.2.18. */
  private static String md5(ProfileRef profile) throws Exception {
    byte[] file = profile.getData().toByteArray();
    Arrays.fill(file, 44, 48, (byte) 0);
    Arrays.fill(file, 64, 68, (byte) 0);
    Arrays.fill(file, 84, 100, (byte) 0);
    return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(file));
  }

  private static ProfileRef withHeaderId(ProfileRef profile, String id) {
    byte[] file = profile.getData().toByteArray();
    System.arraycopy(HexFormat.of().parseHex(id), 0, file, 84, 16);
    return withData(file);
  }

  @Test
  void aFileKeepsItsNameThoughABuiltInPressHasIt() throws IOException {
    write("fogra39", press);
    try (Loopback server = serve()) {
      assertThat(named(server, "fogra39")).isEqualTo(idOf(press));
      assertThat(named(server, "fogra29")).isEqualTo(Profile.builtIn("fogra29").id());
      assertThat(server.calls.capabilities().getProfilesList())
          .filteredOn(listing -> listing.getName().equals("fogra39"))
          .extracting(ProfileInfo::getId)
          .containsExactly(idOf(press));
    }
  }

  @Test
  void findsAFileByItsNameAndItsIds() throws Exception {
    ProfileRef stale = withHeaderId(press, "ab".repeat(16));
    write("press.icc", stale);
    write("copy.icc", stale);
    Files.writeString(folder.resolve("look.cube"), CUBE);
    try (Loopback server = serve()) {
      assertFinds(server, stale);
      for (String name :
          List.of("press.icc", md5(stale), md5(stale).toUpperCase(Locale.ROOT), "AB".repeat(16))) {
        assertThat(named(server, name)).isEqualTo(idOf(stale));
      }
      assertThat(server.calls.describeProfile(withName("press.icc")).getName())
          .isEqualTo("press.icc");
      assertThat(listed(server)).containsExactly("copy.icc", "look.cube", "press.icc");
      assertUnknown(server, "");
    }
  }

  @Test
  void outlivesAFolderThatIsGoneForAWhile(@TempDir Path elsewhere) throws IOException {
    write("press.icc", press);
    try (CapturedLog log = new CapturedLog();
        Loopback server = serve()) {
      Path away = Files.move(folder, elsewhere.resolve("away"));
      for (int i = 0; i < 3; i++) {
        assertThatThrownBy(() -> named(server, "press.icc"))
            .isInstanceOf(StatusRuntimeException.class);
        assertThat(named(server, "srgb")).isEqualTo(Profile.builtIn("srgb").id());
      }
      assertThat(log.linesWith("Cannot read the catalogue")).hasSize(1);

      Files.move(away, folder);
      Eventually.passes(() -> assertThat(named(server, "press.icc")).isEqualTo(idOf(press)));
    }
  }

  @Test
  void neverGuessesBetweenFilesWithOneHeaderId() throws Exception {
    ProfileRef twin = newUpload();
    write("press.icc", press);
    write("edited.icc", withHeaderId(newUpload(), md5(press)));
    write("a.icc", withHeaderId(twin, "cd".repeat(16)));
    write("b.icc", withHeaderId(newUpload(), "cd".repeat(16)));
    write("c.icc", withHeaderId(twin, "00".repeat(16)));
    String shared = md5(twin);
    try (Loopback server = serve()) {
      assertThat(named(server, md5(press))).isEqualTo(idOf(press));
      assertFails(
          () -> named(server, "cd".repeat(16)),
          INVALID_ARGUMENT,
          "INVALID_FIELD",
          "a.icc",
          "b.icc");
      assertFails(() -> named(server, shared), INVALID_ARGUMENT, "INVALID_FIELD", "a.icc", "c.icc");
      assertUnknown(server, "00".repeat(16));
    }
  }

  @Test
  void passesOverWhatIsNoProfileAndNamesWhatIsBroken() throws IOException {
    Path file = write("press.icc", press);
    write("sub/inner.icc", press);
    write("srgb", press);
    for (String name : List.of("README", ".DS_Store", "._press.icc")) {
      Files.writeString(folder.resolve(name), "Nothing about colour");
    }
    Files.createFile(folder.resolve("empty.icc"));
    Files.createSymbolicLink(folder.resolve("gone.icc"), Path.of("nowhere"));
    try (CapturedLog log = new CapturedLog();
        Loopback server = serve()) {
      assertThat(listed(server)).containsExactly("press.icc");
      assertThat(named(server, "srgb")).isEqualTo(Profile.builtIn("srgb").id());
      assertFails(
          () -> named(server, "empty.icc"),
          INVALID_ARGUMENT,
          "INVALID_PROFILE",
          "empty.icc",
          "is empty");
      assertFails(() -> named(server, "gone.icc"), INVALID_ARGUMENT, "INVALID_PROFILE", "link");
      for (String name :
          List.of("README", "sub/inner.icc", "./press.icc", "sub/../press.icc", file.toString())) {
        assertUnknown(server, name);
      }
      assertThat(log.linesWith("Cannot use a catalogue file")).hasSize(3);
    }
  }

  @Test
  void accentsMatchHoweverTheyAreComposed() throws IOException {
    ProfileRef other = newUpload();
    write("couche%CC%81.icc", press);
    write("gl%C3%A4nzend.icc", other);
    try (Loopback server = serve()) {
      assertThat(named(server, "couch\u00e9.icc")).isEqualTo(idOf(press));
      assertThat(named(server, "gla\u0308nzend.icc")).isEqualTo(idOf(other));
    }
  }

  @Test
  void followsAConfigMapThroughAnUpdate() throws IOException {
    ProfileRef next = newUpload();
    write("..1/press.icc", press);
    write("..2/press.icc", next);
    Path data = Files.createSymbolicLink(folder.resolve("..data"), Path.of("..1"));
    Files.createSymbolicLink(folder.resolve("press.icc"), Path.of("..data/press.icc"));
    try (Loopback server = serve()) {
      assertThat(listed(server)).containsExactly("press.icc");
      assertThat(named(server, "press.icc")).isEqualTo(idOf(press));

      Path swap = Files.createSymbolicLink(folder.resolve("..data_tmp"), Path.of("..2"));
      Files.move(swap, data, StandardCopyOption.ATOMIC_MOVE);
      assertThat(named(server, "press.icc")).isEqualTo(idOf(next));
      assertLacks(server, press);
    }
  }

  @Test
  void followsFilesThatAreOverwrittenAddedAndRemoved() throws IOException {
    Path file = write("press.icc", press);
    try (Loopback server = serve()) {
      ProfileRef next = newUpload();
      FileTime time = Files.getLastModifiedTime(file);
      Files.setLastModifiedTime(write("press.icc", next), time);
      assertLacks(server, press);
      assertThat(named(server, "press.icc")).isEqualTo(idOf(next));

      Files.delete(file);
      assertUnknown(server, "press.icc");
      write("new.icc", press);
      Eventually.passes(() -> assertThat(named(server, "new.icc")).isEqualTo(idOf(press)));
    }
  }

  @Test
  void aStreamThatRepeatsItsLinkKeepsItsFiles() throws Exception {
    Path file = Files.write(folder.resolve("press.icc"), Profile.builtIn("srgb").bytes());
    Link.Builder link = Loopback.toLab(withName("press.icc")).toBuilder();
    link.getStepsBuilder(1).setConnectionConditions(withName("press.icc"));
    var red =
        TransformStreamRequest.newBuilder()
            .setLink(link)
            .setPixels(ByteString.fromHex("ff0000"))
            .build();
    try (Loopback server = serve()) {
      var call = ColorServiceGrpc.newBlockingV2Stub(server.channel).transformStream();
      call.write(red);
      call.read();

      Files.write(file, Profile.builtIn("adobe-rgb").bytes());
      call.write(red);
      // L* 54.29, a* 80.81 and b* 69.89: the red of sRGB.
      assertThat(call.read().getPixels()).isEqualTo(ByteString.fromHex("8ad1c6"));
      Files.delete(file);
      call.write(red);
      assertThat(call.read().getPixels()).isEqualTo(ByteString.fromHex("8ad1c6"));
      call.halfClose();
    }
  }

  @Test
  void handsOutANamedFileInPartsButNeverAnUpload() throws IOException {
    ProfileRef large = withData(Arrays.copyOf(press.getData().toByteArray(), 5_000_000));
    write("press.icc", large);
    try (Loopback server =
        new Loopback(TristimServer.builder().set("profiles", folder.toString()))) {
      var request = DescribeProfileRequest.newBuilder().setProfile(withName("press.icc"));
      ByteString file = ByteString.EMPTY;
      for (int i = 0; i < 3; i++) {
        DescribeProfileResponse part =
            server.stub.describeProfile(request.setFileOffset(file.size()).build());
        assertThat(part.getProfile().getId()).isEqualTo(idOf(large));
        assertThat(part.getFileSize()).isEqualTo(5_000_000);
        file = file.concat(part.getFilePart());
      }
      assertThat(file.toByteArray()).isEqualTo(large.getData().toByteArray());

      put(server, press);
      for (var refused :
          List.of(
              request.setFileOffset(5_000_001).build(),
              request.setFileOffset(-1).build(),
              request.setFileOffset(0).setProfile(byId(press)).build())) {
        assertFails(
            () -> server.stub.describeProfile(refused),
            INVALID_ARGUMENT,
            "INVALID_FIELD",
            "file_offset");
      }
    }
  }

  @Test
  void aMissingFolderStopsTheStart() {
    var builder =
        TristimServer.builder().port(0).set("profiles", folder.resolve("typo").toString());
    assertThatThrownBy(builder::start)
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("--profiles", "typo");
  }
}
