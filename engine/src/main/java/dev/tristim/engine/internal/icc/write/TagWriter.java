package dev.tristim.engine.internal.icc.write;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.spectral.Observer;
import dev.tristim.engine.internal.spectral.Spectrum;
import dev.tristim.engine.internal.spectral.Viewing;
import dev.tristim.engine.internal.stage.Matrix;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Encodes the tag types that hold text, numbers and single curves. */
public final class TagWriter {
  private TagWriter() {}

  /** Returns a multiLocalizedUnicodeType in US English. */
  public static byte[] text(String text) {
    byte[] utf16 = text.getBytes(StandardCharsets.UTF_16BE);
    return BlockWriter.ofType("mluc")
        .u32(1, 12)
        .signature("enUS")
        .u32(utf16.length, 28)
        .bytes(utf16)
        .toBytes();
  }

  /** Returns version 2's textType, which holds only ASCII. */
  static byte[] ascii(String text) {
    return BlockWriter.ofType("text").bytes(asciiOf(text)).toBytes();
  }

  /** Returns version 2's textDescriptionType. Its Unicode part is filled only where ASCII fails. */
  static byte[] description(String text) {
    byte[] ascii = asciiOf(text);
    byte[] utf16 =
        text.matches("[ -~]*") ? new byte[0] : (text + '\0').getBytes(StandardCharsets.UTF_16BE);
    return BlockWriter.ofType("desc")
        .u32(ascii.length)
        .bytes(ascii)
        .u32(0, utf16.length / 2)
        .bytes(utf16)
        .bytes(new byte[70])
        .toBytes();
  }

  private static byte[] asciiOf(String text) {
    String plain =
        Normalizer.normalize(text.replace("©", "(c)"), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "");
    return (plain.replaceAll("[^ -~]", "?") + '\0').getBytes(StandardCharsets.US_ASCII);
  }

  public static byte[] utf8(String text) {
    return BlockWriter.ofType("utf8").bytes(text.getBytes(StandardCharsets.UTF_8)).u8(0).toBytes();
  }

  /** Returns a float32ArrayType. */
  public static byte[] numbers(double... values) {
    return BlockWriter.ofType("fl32").f32(values).toBytes();
  }

  public static byte[] array(String identifier, List<byte[]> elements) {
    return BlockWriter.ofType("tary")
        .signature(identifier)
        .u32(elements.size())
        .positioned(elements)
        .toBytes();
  }

  /** Returns a tagStructType, with its members in the order of their signatures. */
  public static byte[] struct(String identifier, Map<String, byte[]> members) {
    BlockWriter out = BlockWriter.ofType("tstr").signature(identifier).u32(members.size());
    BlockWriter data = new BlockWriter();
    new TreeMap<>(members)
        .forEach(
            (signature, member) -> {
              out.signature(signature).u32(16 + 12 * members.size() + data.size(), member.length);
              data.bytes(member).pad();
            });
    return out.bytes(data.toBytes()).toBytes();
  }

  public static byte[] viewing(Viewing viewing) {
    Observer observer = viewing.observer();
    Spectrum illuminant = viewing.illuminant();
    return BlockWriter.ofType("svcn")
        .u32(viewing.observerCode())
        .range(observer.range())
        .u16(0)
        .f32(observer.x().toArray())
        .f32(observer.y().toArray())
        .f32(observer.z().toArray())
        .u32(viewing.illuminantCode())
        .f32(viewing.temperature())
        .range(illuminant.range())
        .u16(0)
        .f32(illuminant.toArray())
        .f32(viewing.illuminantXyz().toArray())
        .f32(viewing.surroundXyz().toArray())
        .toBytes();
  }

  public static byte[] xyz(Xyz xyz) {
    return BlockWriter.ofType("XYZ ").s15Fixed16(xyz.toArray()).toBytes();
  }

  /** Returns the nine coefficients of a matrix as an s15Fixed16ArrayType. */
  public static byte[] matrix(Matrix matrix) {
    return BlockWriter.ofType("sf32")
        .s15Fixed16(Arrays.copyOf(BlockWriter.coefficientsThenOffsets(matrix), 9))
        .toBytes();
  }

  /** Returns a cicpType for full-range RGB, from the code points of ITU-T H.273. */
  public static byte[] cicp(int primaries, int transfer) {
    return BlockWriter.ofType("cicp").u8(primaries, transfer, 0, 1).toBytes();
  }

  public static byte[] parametricCurve(int functionType, double... parameters) {
    return BlockWriter.ofType("para").u16(functionType, 0).s15Fixed16(parameters).toBytes();
  }

  /** Returns a curveType. With no entries it is the identity. */
  public static byte[] sampledCurve(double... entries) {
    return BlockWriter.ofType("curv")
        .u32(entries.length)
        .numbers(NumberType.UINT16, entries)
        .toBytes();
  }

  /** Returns a function's values at evenly spaced points of 0..1. */
  public static double[] sample(int count, DoubleUnaryOperator function) {
    return IntStream.range(0, count)
        .mapToDouble(i -> function.applyAsDouble(i / (count - 1.0)))
        .toArray();
  }
}
