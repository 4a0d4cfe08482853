package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.support.Text;
import java.util.Optional;

/** What the structures of ICC.2 clause 12 and their members are called. */
final class Structures {
  private Structures() {}

  static String name(String kind) {
    return switch (kind) {
      case "brdf" -> "BRDF transform";
      case "cinf" -> "colorant";
      case "cept" -> "colour encoding parameters";
      case "meas" -> "measurement";
      case "nmcl" -> "named colour";
      case "pcc " -> "connection conditions";
      case "pinf" -> "profile";
      case "tnt0" -> "zero tint";
      default -> "structure " + Text.quote(kind);
    };
  }

  /** Returns nothing for a private member. */
  static String memberName(String kind, String member) {
    return switch (kind) {
      case "brdf" -> brdfMember(member);
      case "cinf", "nmcl", "tnt0" -> colorMember(member);
      case "cept" -> encodingMember(member);
      case "meas" -> measurementMember(member);
      case "pcc " -> conditionsMember(member);
      case "pinf" -> profileMember(member);
      default -> "";
    };
  }

  /** Returns the enumeration that a member of a measurement structure holds. */
  static Optional<Codes> codes(String member) {
    return switch (member) {
      case "mbak" -> Optional.of(Codes.BACKING);
      case "mgeo" -> Optional.of(Codes.GEOMETRY);
      case "mmod" -> Optional.of(Codes.CONDITION);
      default -> Optional.empty();
    };
  }

  private static String brdfMember(String member) {
    return switch (member) {
      case "type" -> "type";
      case "func" -> "function";
      case "nump" -> "parameters per channel";
      case "xfrm" -> "transform";
      default -> "";
    };
  }

  private static String colorMember(String member) {
    return switch (member) {
      case "name" -> "name";
      case "lcnm" -> "localized names";
      case "dev " -> "device values";
      case "pcs " -> "PCS values";
      case "spec" -> "spectral values";
      case "spcb" -> "spectral values over black";
      case "spcg" -> "spectral values over grey";
      case "tint" -> "tints";
      case "nmap" -> "normal map";
      case "bcol" -> "colorimetric BRDF";
      case "bcpr" -> "colorimetric BRDF parameters";
      case "bspc" -> "spectral BRDF";
      case "bspr" -> "spectral BRDF parameters";
      default -> "";
    };
  }

  private static String encodingMember(String member) {
    return switch (member) {
      case "rXYZ" -> "red primary";
      case "gXYZ" -> "green primary";
      case "bXYZ" -> "blue primary";
      case "func" -> "transfer function";
      case "ifnc" -> "inverse transfer function";
      case "lmat" -> "luma and chroma matrix";
      case "wlum" -> "white luminance";
      case "wXYZ" -> "white chromaticity";
      case "eRng" -> "encoding range";
      case "bits" -> "bit depths";
      case "imst" -> "image state";
      case "ibkg" -> "image background";
      case "srnd" -> "viewing surround";
      case "ailm" -> "ambient illuminance";
      case "awlm" -> "ambient white luminance";
      case "awpc" -> "ambient white chromaticity";
      case "flar" -> "viewing flare";
      case "lrng" -> "relative luminance range";
      case "mwpl" -> "medium white luminance";
      case "mwpc" -> "medium white chromaticity";
      case "mbpl" -> "medium black luminance";
      case "mbpc" -> "medium black chromaticity";
      default -> "";
    };
  }

  private static String measurementMember(String member) {
    return switch (member) {
      case "mbak" -> "backing";
      case "mflr" -> "flare";
      case "mgeo" -> "geometry";
      case "mill" -> "illuminant spectrum";
      case "miwr" -> "illuminant range";
      case "mmod" -> "mode";
      default -> "";
    };
  }

  private static String conditionsMember(String member) {
    return switch (member) {
      case "c2sp" -> "custom to standard transform";
      case "s2cp" -> "standard to custom transform";
      case "iXYZ" -> "illuminant";
      case "mwpt" -> "media white";
      case "svcn" -> "viewing conditions";
      default -> "";
    };
  }

  private static String profileMember(String member) {
    return switch (member) {
      case "attr" -> "device attributes";
      case "pdsc" -> "description";
      case "pid " -> "profile ID";
      case "dmnd" -> "manufacturer description";
      case "dmns" -> "manufacturer";
      case "dmdd" -> "model description";
      case "mod " -> "model";
      case "rtrn" -> "rendering transform";
      case "tech" -> "technology";
      default -> "";
    };
  }
}
