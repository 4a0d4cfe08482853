package dev.tristim.server.internal.core.cache;

import dev.tristim.engine.Profile;
import dev.tristim.server.internal.core.catalogue.Listings;
import dev.tristim.server.internal.core.contract.FromEngine;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.ProfileInfo;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The engine's profiles by name and by ID. Each is made when first needed, and never evicted. */
final class BuiltIns {
  /** Written out, so that an unknown ID need not make them all. BuiltInsTest keeps it true. */
  private static final Map<String, String> NAMES_BY_ID =
      Map.ofEntries(
          Map.entry("87cd15efc3c40eeaba6c995063392796fadac4c8afea56b54c039607e99ad34b", "srgb"),
          Map.entry(
              "8a37a861e512cea42eadf7b7c1072470473a9ae928206cf85d4670e3e3f745bd", "linear-srgb"),
          Map.entry(
              "d3580002010bebf24b380fe6a08fad94ef6c49169b86e880bd43f4d0deb0bc94", "display-p3"),
          Map.entry(
              "cc65aebcb6550722eb924208679b6d97437adba1d9d392e092abc4eefc6c289c", "adobe-rgb"),
          Map.entry("c4100d32ddbfce230ef48e29269bf30e847cc4fc4010d1a4b81babe706f317f4", "prophoto"),
          Map.entry("a8d20c6b0d3eb5d18f08eea82c82761fc732cfea8d59276267e379b9c180fc36", "rec709"),
          Map.entry("831e8569e1a299dfba50f19ea20e69507b4fec4031a4a48fa7ad56dc86368733", "rec2020"),
          Map.entry(
              "29b28ebd532830a153cde0d66ae02fca4cb84ce84bc9d59f637bfb7847f10904", "rec2100-pq"),
          Map.entry(
              "86e00ca44ada66600ae312ba9261e73c095380835d874beb411633b27fb5bc44", "rec2100-hlg"),
          Map.entry("cce9d80198228df913ac35431b70391e154b28fabcf9791aeb4be2932cba0759", "acescg"),
          Map.entry("dc500c50a2dac3fb6829bd7bbf3e2921d2a2810306c57ebb1f3d7995dd7e3fe3", "gray"),
          Map.entry("c64bbbedb7797a30899fc7397d450c897d0ac23d28a4d76e3014bae1cf6709d8", "lab"),
          Map.entry("f7d87dc0fb7ac3cd1ea0e5459301ea77a5a007bef670e1a6727086a17be3f7b9", "xyz"),
          Map.entry("6f91e53bc8cbff6378f268a7c6407d6d6bdd288065c2417aa6b8f37cfd93ef21", "fogra39"),
          Map.entry("aaa3cfcdb2b90e3c1b0e363804f2307b0d0503ff3dd6f10c64decae4da6eb6ec", "fogra29"),
          Map.entry(
              "0f1b502e4b52467b5c3d2ad54f5c2224fc252ce3fc9fda45d9784245f582aa5b", "gracol2006"),
          Map.entry(
              "c38273f51f29d447d37f2dd4cb0f734164b71ecb4861c2dcc1da8f9b08357e81", "swop2006"));

  private final List<String> names = Profile.builtInNames();
  private List<ProfileInfo> listings = List.of();

  boolean has(String name) {
    return names.contains(name);
  }

  Optional<String> nameOf(String id) {
    return Optional.ofNullable(NAMES_BY_ID.get(id))
        .filter(name -> Profile.builtIn(name).id().equals(id));
  }

  synchronized List<ProfileInfo> list() {
    if (listings.isEmpty()) {
      listings = names.stream().map(BuiltIns::listing).toList();
    }
    return listings;
  }

  /** A press is listed briefly, so that it need not be loaded. */
  private static ProfileInfo listing(String name) {
    if (Profile.builtInPressNames().contains(name)) {
      return ProfileInfo.newBuilder()
          .setId(
              NAMES_BY_ID.keySet().stream()
                  .filter(id -> name.equals(NAMES_BY_ID.get(id)))
                  .findFirst()
                  .orElseThrow())
          .setName(name)
          .setFormat(FileFormat.FILE_FORMAT_ICC)
          .setProfileClass("output")
          .setDataSpace("CMYK")
          .setConnectionSpace("Lab")
          .addOmissions("DescribeProfile has the rest")
          .build();
    }
    return Listings.of(FromEngine.profileInfo(Profile.builtIn(name), name));
  }
}
