package dev.tristim.loadtest.internal.bench;

import dev.tristim.engine.Alpha;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Precision;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.engine.Transform;
import dev.tristim.loadtest.internal.traffic.GeneratedProfiles;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** Seeded links and pixel formats that between them reach every family of kernels. */
final class Assortment {
  /** A link with its formats. The name starts with its family's. */
  record Item(String name, Link link, PixelFormat input, PixelFormat output) {
    Transform compile() {
      return Transform.compile(link, input, output);
    }

    /** Returns seeded pixels, whose floats stray a little outside 0..1. */
    byte[] noise(Transform transform, int pixels) {
      byte[] bytes = new byte[pixels * transform.inputBytesPerPixel()];
      var random = new SplittableRandom(name.hashCode());
      random.nextBytes(bytes);
      var samples = new Samples(input.sampleType(), MemorySegment.ofArray(bytes));
      if (samples.fullScale() == 1) {
        for (long i = 0; i < samples.count(); i++) {
          samples.set(i, random.nextDouble(-0.05, 1.05));
        }
      }
      return bytes;
    }
  }

  /** Links of one shape, which differ with the variant. */
  private record Family(String name, IntFunction<Link> link) {}

  private static final long SEED = 1976;
  private static final List<String> DISPLAYS =
      List.of("srgb", "display-p3", "adobe-rgb", "prophoto", "rec2020");

  private static final List<Family> FAMILIES =
      List.of(
          new Family("parametric", v -> Link.of(camera(v), display(v))),
          new Family(
              "sampled",
              v -> Link.of(SyntheticFiles.sampledRgb(v), SyntheticFiles.sampledRgb(v + 1))),
          new Family(
              "hdr",
              v -> Link.of(camera(v), Profile.builtIn(v % 2 == 0 ? "rec2100-pq" : "rec2100-hlg"))),
          new Family("from gray", v -> Link.of(Profile.builtIn("gray"), press(v))),
          new Family("to gray", v -> Link.of(camera(v), Profile.builtIn("gray"))),
          new Family("lab", v -> Link.of(camera(v), Profile.builtIn("lab"))),
          new Family("3-D table", v -> Link.of(display(v), press(v))),
          new Family("4-D table", v -> Link.of(press(v), display(v))),
          new Family(
              "press to press",
              v -> Link.of(press(v), press(v + 1)).withBlackPointCompensation(true)),
          new Family("to 5 inks", v -> Link.of(SyntheticFiles.deviceLink(2 + v % 2, 5, v))),
          new Family("from 5 inks", v -> Link.of(SyntheticFiles.deviceLink(5, 2 + v % 2, v))),
          new Family("clf", v -> Link.of(SyntheticFiles.clf(v))),
          new Family(
              "spectra",
              v ->
                  Link.of(spectra(v), Profile.builtIn("lab"))
                      .withIntent(Intent.ABSOLUTE_COLORIMETRIC)),
          new Family("calculator", v -> Link.of(SyntheticFiles.calculator(v))),
          new Family("ink rules", v -> Link.of(press(v), press(v + 1)).withInkRules(inkRules(v))),
          new Family("draft", v -> Link.of(camera(v), press(v)).withPrecision(Precision.DRAFT)));

  private Assortment() {}

  static List<String> families() {
    return FAMILIES.stream().map(Family::name).toList();
  }

  /** Goes round the families. The first four rounds have plain pixels, of one type each. */
  static List<Item> first(int count) {
    var random = new SplittableRandom(SEED);
    List<SampleType> types = List.of(SampleType.values());
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Family family = FAMILIES.get(i % FAMILIES.size());
      int round = i / FAMILIES.size();
      PixelFormat input = round < types.size() ? PixelFormat.of(types.get(round)) : format(random);
      PixelFormat output = round < types.size() ? input : format(random);
      items.add(new Item(family.name + " " + round, family.link.apply(round), input, output));
    }
    return items;
  }

  private static PixelFormat format(SplittableRandom random) {
    SampleType type = oneOf(SampleType.values(), random);
    Alpha alpha = oneOf(Alpha.values(), random);
    return PixelFormat.of(type)
        .withPlanar(random.nextBoolean())
        .withAlpha(alpha)
        .withAlphaFirst(alpha != Alpha.NONE && random.nextBoolean())
        .withReversed(random.nextBoolean())
        .withBigEndian(type == SampleType.UINT16 && random.nextBoolean());
  }

  private static <T> T oneOf(T[] choices, SplittableRandom random) {
    return choices[random.nextInt(choices.length)];
  }

  private static InkRules inkRules(int variant) {
    InkRules limited = InkRules.NONE.withTotalInkLimit(240 + variant);
    return variant % 2 == 0 ? limited.withKeepPureInks(true) : limited.withKeepPureBlack(true);
  }

  private static Profile display(int variant) {
    return Profile.builtIn(DISPLAYS.get(variant % DISPLAYS.size()));
  }

  private static Profile camera(int variant) {
    return Profile.parse(GeneratedProfiles.camera(variant));
  }

  private static Profile press(int variant) {
    return Profile.parse(GeneratedProfiles.press(variant));
  }

  private static Profile spectra(int variant) {
    return Profile.of(SpectralSpace.of(SpectralSpace.Kind.REFLECTANCE, 380, 730, 36 + variant));
  }
}
