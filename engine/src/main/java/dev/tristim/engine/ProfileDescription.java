package dev.tristim.engine;

import java.util.List;
import java.util.Set;

/**
 * What a profile says about itself. Text that the file lacks is empty. Text from the file is given
 * as it stands there, so escape it before you show it; warnings are already escaped.
 *
 * <p>Only this library implements the interface, and later versions add methods to it.
 */
public interface ProfileDescription {
  /** Returns the kind of file. */
  FileFormat format();

  /** Returns the name that the file gives itself. */
  String description();

  /** Returns the copyright notice. */
  String copyright();

  /** Returns every slip in the file, including those in tags that a link may never need. */
  List<String> warnings();

  /** Returns the MD5 of ICC.2 7.2.20, computed from the bytes, in hexadecimal. */
  String iccProfileId();

  /** Returns the version of the format, such as "4.3.0". */
  String version();

  /**
   * Returns the class: "input", "display", "output", "link", "colorspace", "abstract" or "named".
   */
  String profileClass();

  /** Returns the space on the device side, such as "RGB", "CMYK", "GRAY", "Lab" or "7CLR". */
  String dataSpace();

  /** Returns the space on the other side: "XYZ" or "Lab", or a device link's output space. */
  String connectionSpace();

  /** Returns one name for each channel of the data space. */
  List<String> channelNames();

  /** Returns the intents under which the profile runs forward without a fallback. */
  Set<Intent> forwardIntents();

  /** Returns the intents under which the profile runs in reverse without a fallback. */
  Set<Intent> reverseIntents();

  /** Returns the tags in the order of the file. */
  List<Tag> tags();

  /** One tag of an ICC profile. Only this library implements the interface. */
  interface Tag {
    /** Returns the tag's signature, such as "A2B0". */
    String signature();

    /** Returns the signature of the tag's type, such as "mft2". */
    String type();

    /** Returns the tag's size in bytes. */
    int size();

    /** Returns the tag's value, or an outline of it, for people to read. */
    String summary();
  }
}
