package dev.tristim.files.fuzz;

import static dev.tristim.files.testing.MadeJpx.box;
import static dev.tristim.files.testing.MadeJpx.file;
import static dev.tristim.files.testing.MadeJpx.space;

import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.jpx.JpxReader;
import dev.tristim.files.internal.jpx.JpxSpace;
import dev.tristim.files.testing.MadeJpx;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** The JPEG 2000 decoder by itself. The codestreams are ramps that OpenJPEG encoded. */
final class Jpx {
  private static final int MAX_ROWS = 80;

  private static final String LOSSY =
      "ff4fff51002f000000000006000000050000000000000000000000060000000500000000000000000003"
          + "070101070101070101ff52000c00000001010104040000ff5c000b42482457d357d35762ff6400050001"
          + "78ff90000a0000000000490002ff5f00100000000101030401000001020301ff93c7da160e2bb0483626"
          + "8a07c05a6fcfc0280cba319ccc3fb184d85fcfc02c07799c554ae0c982c0d407ff90000a000000000063"
          + "0102ff93c1f503c3ed0781f38512a3e61684d0170c071807c9624b0d01c9202fc0f9c3c1f503c07c8100"
          + "11f55f314940af0b44a82bafdebf0e05625bc1f503c1f503c07c814011fad755e183330b1b979b86cf3f"
          + "0e051288bfffd9";
  private static final String EVERY_STYLE =
      "ff4fff510029000000000009000000060000000000000000000000090000000600000000000000000001"
          + "070101ff52000c06000001000100003f01ff5c00074040484850ff5e0005000002ff640005000178ff90"
          + "000a00000000009f0001ff93ff9100040000efe044925124a25108846fb489249048241209ff9206b34e"
          + "00464c200accb822b6c564aab6e53e15b61c75b62495b605660034b6acacb6acb62ab60ab62ab6ff9100"
          + "040001b3f819249249249249249fe0449249249249249240ff920e409b4cd2464c4c464c4c4605f54605"
          + "f5460505460505460df000ac400000400000402aaa402aaa402a2a402a2a40ffd9";
  private static final String SUBSAMPLED_TILES =
      "ff4fff510032000000000008000000040000000000000000000000050000000400000000000000000004"
          + "070101070202070202070101ff52000e010300010001040400011122ff5c00074040484850ff64000500"
          + "0178ff90000a00000000006d0001ff93cfb410066739cbc03a1c3ea04807c21804babf0b357c2302303f"
          + "cfb40c0270f7a0f9c10001bbcfb40c02f87fc3ea02bf30387da04009d70c4c4209d1cfb410067ccbcca1"
          + "f501000b3ccfb40c065e3fc3ea020b2fcfb40c06e213c3ea020b6fff90000a0001000000490001ff93cf"
          + "b40c064bbfc07c2143ea020008210b6fcfc00a0fa80802b7015fc03a0cfcc080030968cfb40c06e7ebc0"
          + "f901c3ea02807c210005c29e0b6f0d33ffd9";

  private Jpx() {}

  static List<byte[]> seeds() {
    byte[] lossy = HexFormat.of().parseHex(LOSSY);
    byte[] grey = HexFormat.of().parseHex(EVERY_STYLE);
    return List.of(
        lossy,
        file(lossy, space(14)),
        MadeJpx.packed(grey, true),
        MadeJpx.packed(grey, false),
        file(
            grey,
            space(16),
            box("pclr", "0002 03 07070b 0a14001e 2832003c"),
            box("cmap", "00000100 00000101 00000102")),
        file(
            HexFormat.of().parseHex(SUBSAMPLED_TILES),
            space(18),
            box("cdef", "0004 000000000001 000100000002 000200000003 000300010000")));
  }

  static int run(byte[] input, long budget) {
    int choice = (Arrays.hashCode(input) >>> 1) % 8;
    try (JpxReader reader = JpxReader.open(ByteSource.of(input), new Memory(budget), () -> {})) {
      if (choice == 0) {
        reader.expectIndices();
      } else if (choice < 5) {
        reader.expectColors(choice);
      }
      if (reader.space() == JpxSpace.LAB && reader.labRanges().length != 6) {
        throw new AssertionError("Lab has three ranges");
      }
      for (int y = 0; y < Math.min(MAX_ROWS, reader.height()); y++) {
        reader.read(1);
      }
      return 1;
    } catch (IOException refused) {
      return 0;
    }
  }
}
