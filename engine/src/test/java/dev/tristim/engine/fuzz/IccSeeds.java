package dev.tristim.engine.fuzz;

import static dev.tristim.engine.TestProfiles.deviceLink;
import static dev.tristim.engine.TestProfiles.gray;
import static dev.tristim.engine.TestProfiles.press;
import static dev.tristim.engine.TestProfiles.rgb;
import static dev.tristim.engine.fuzz.ElementSeeds.CUBE;
import static dev.tristim.engine.fuzz.ElementSeeds.MIX;
import static dev.tristim.engine.internal.icc.write.BlockWriter.ofType;
import static dev.tristim.engine.internal.icc.write.TagWriter.parametricCurve;
import static dev.tristim.engine.internal.icc.write.TagWriter.sampledCurve;

import dev.tristim.engine.FileFormat;
import dev.tristim.engine.Link;
import dev.tristim.engine.LinkExport;
import dev.tristim.engine.MaxProfiles;
import dev.tristim.engine.MetadataTags;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.engine.TestProfiles;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.icc.write.LutWriter;
import dev.tristim.engine.internal.icc.write.ProfileWriter;
import dev.tristim.engine.internal.icc.write.TagWriter;
import dev.tristim.engine.internal.step.ProfileClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The built-in profiles, an export, and small profiles of versions 2, 4 and 5. */
final class IccSeeds {
  private IccSeeds() {}

  static List<byte[]> all() {
    List<byte[]> seeds = new ArrayList<>();
    Profile.builtInNames().stream()
        .filter(name -> !Profile.builtInPressNames().contains(name))
        .forEach(name -> seeds.add(Profile.builtIn(name).bytes()));
    seeds.add(Profile.of(SpectralSpace.of(SpectralSpace.Kind.EMISSION, 400.1f, 700, 4)).bytes());
    seeds.add(LutSeeds.exported(FileFormat.ICC));
    Profile press = TestProfiles.parse(press(2, 20, 0));
    seeds.add(LinkExport.of(Link.of(press, press), FileFormat.ICC, 3).bytes());
    seeds.add(MetadataTags.all().toBytes());
    for (List<ProfileWriter> family : List.of(shapers(), tables(), MaxSeeds.all())) {
      family.forEach(writer -> seeds.add(writer.toBytes()));
    }
    return seeds;
  }

  private static List<ProfileWriter> shapers() {
    List<ProfileWriter> shapers = new ArrayList<>();
    int[] parameterCounts = {1, 3, 4, 5, 7};
    double[] parameters = {2.4, 0.95, 0.05, 0.08, 0.04, 0.01, 0.01};
    for (int type = 0; type < parameterCounts.length; type++) {
      shapers.add(rgb(parametricCurve(type, Arrays.copyOf(parameters, parameterCounts[type]))));
    }
    shapers.add(
        rgb(sampledCurve(0, 0.1, 0.1, 0.5, 1)).version(2, 1).tag("chad", TagWriter.matrix(MIX)));
    shapers.add(gray(sampledCurve(0.0086)).version(2, 1));
    shapers.add(gray(sampledCurve(1, 0.4, 0)));
    shapers.add(
        rgb(sampledCurve())
            .tag("ICC5", ofType("ICCp").bytes(MaxProfiles.display().toBytes()).toBytes()));
    return shapers;
  }

  private static List<ProfileWriter> tables() {
    List<byte[]> curves = Collections.nCopies(3, parametricCurve(0, 2));
    byte[] forward =
        LutWriter.aToB(3, 3).aCurves(curves).table(NumberType.UINT8, CUBE).matrix(MIX).toBytes();
    byte[] reverse =
        LutWriter.bToA(3, 3).mCurves(curves).table(NumberType.UINT16, CUBE).matrix(MIX).toBytes();
    double[] ramp = TagWriter.sample(256, x -> x);
    double[] bent = {0, 0.4, 1};
    byte[] lut8 = LutWriter.legacy(NumberType.UINT8, MIX, ramp, CUBE, ramp);
    byte[] lut16 = LutWriter.legacy(NumberType.UINT16, MIX, bent, CUBE, bent);
    byte[] name = Arrays.copyOf(new byte[] {'I', 'n', 'k'}, 32);
    return List.of(
        press(4, 10, 0.01),
        press(2, 20, 0)
            .tag(
                "clrt",
                ofType("clrt").u32(2).bytes(name).u16(1, 2, 3).bytes(name).u16(4, 5, 6).toBytes()),
        twoWay("Lab", forward, reverse),
        twoWay("XYZ", lut16, lut16).version(2, 4),
        twoWay("Lab", lut8, lut16).version(2, 4),
        twoWay("XYZ", forward, reverse)
            .tag("D2B0", MaxProfiles.elements(MIX))
            .tag("B2D3", MaxProfiles.elements(MIX)),
        deviceLink("RGB", "CMY", forward),
        new ProfileWriter(ProfileClass.ABSTRACT, "Lab", "Lab", "look").tag("A2B0", lut16),
        new ProfileWriter(ProfileClass.NAMED, "2CLR", "Lab", "inks")
            .tag(
                "ncl2",
                ofType("ncl2")
                    .u32(0, 1, 2)
                    .bytes(name)
                    .bytes(name)
                    .bytes(name)
                    .u16(0x7f80, 0xc000, 0xa000, 0, 0xffff)
                    .toBytes()));
  }

  private static ProfileWriter twoWay(String pcs, byte[] forward, byte[] reverse) {
    return new ProfileWriter(ProfileClass.OUTPUT, "RGB", pcs, "printer")
        .tag("A2B0", forward)
        .tag("A2B1", forward)
        .tag("B2A0", reverse)
        .tag("B2A1", reverse);
  }
}
