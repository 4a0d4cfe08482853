package dev.tristim.engine.internal.icc;

import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.List;
import java.util.stream.IntStream;

/** The colour space signatures of an ICC header. */
final class Spaces {
  private Spaces() {}

  static Space of(String signature) {
    String name = signature.trim();
    return switch (name) {
      case "XYZ" -> Space.XYZ;
      case "Lab" -> Space.LAB;
      case "RGB" -> Space.RGB;
      case "GRAY" -> Space.GRAY;
      case "CMYK" -> Space.CMYK;
      case "CMY" -> new Space(name, 3, Space.Kind.INK);
      case "Luv", "YCbr", "Yxy", "HSV", "HLS" -> new Space(name, 3, Space.Kind.OTHER);
      // 'MCHn' is what some press profilers wrote before 'nCLR' was standard.
      case String s when s.matches("[1-9A-F]CLR") -> inks(s.charAt(0));
      case String s when s.matches("MCH[1-9A-F]") -> inks(s.charAt(3));
      default -> throw Errors.invalid("colour space %s is unknown", Text.quote(signature));
    };
  }

  private static Space inks(char hexCount) {
    return new Space(hexCount + "CLR", Character.digit(hexCount, 16), Space.Kind.INK);
  }

  /** Returns the names that a space's channels have when the profile gives none. */
  static List<String> channelNames(Space space) {
    return switch (space.name()) {
      case "GRAY" -> List.of("Gray");
      case "Lab", "Luv" -> space.name().chars().mapToObj(c -> Character.toString(c) + "*").toList();
      case "YCbr" -> List.of("Y", "Cb", "Cr");
      case "XYZ", "RGB", "CMYK", "CMY", "Yxy", "HSV", "HLS" ->
          space.name().chars().mapToObj(Character::toString).toList();
      default -> IntStream.rangeClosed(1, space.channels()).mapToObj(i -> "Channel " + i).toList();
    };
  }
}
