package dev.tristim.engine;

import static dev.tristim.engine.MetadataTags.CXF;
import static dev.tristim.engine.MetadataTags.bare;
import static dev.tristim.engine.MetadataTags.zipped;
import static dev.tristim.engine.internal.icc.write.BlockWriter.ofType;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.ProfileDescription.Field;
import dev.tristim.engine.ProfileDescription.Tag;
import dev.tristim.engine.internal.icc.write.BlockWriter;
import dev.tristim.engine.internal.icc.write.ProfileWriter;
import dev.tristim.engine.internal.icc.write.TagWriter;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.SpectralRange;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptionTest {
  private static final ProfileDescription ALL = describe(MetadataTags.all());

  private static ProfileDescription describe(ProfileWriter writer) {
    return Profile.parse(writer.toBytes()).describe();
  }

  /** Follows a path of a tag's signature and then its parts' signatures or names. */
  private static Tag tag(ProfileDescription description, String path) {
    List<Tag> level = description.tags();
    for (String step : path.split("/", -1)) {
      List<Tag> found =
          level.stream()
              .filter(tag -> tag.signature().trim().equals(step) || tag.name().equals(step))
              .toList();
      assertThat(found).as(path).hasSize(1);
      if (path.equals(step) || path.endsWith("/" + step)) {
        return found.getFirst();
      }
      level = found.getFirst().children();
    }
    throw new AssertionError(path);
  }

  private static Field field(List<Field> fields, String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst().orElseThrow();
  }

  private static Field field(String path, String name) {
    return field(tag(ALL, path).fields(), name);
  }

  @Test
  void soundTagsGiveNoWarningAndAreWhole() {
    assertThat(ALL.warnings()).isEmpty();
    assertThat(ALL.omissions()).isEmpty();
    assertThat(ALL.tags()).noneMatch(Tag::truncated).noneMatch(tag -> tag.summary().isEmpty());
    assertThat(ALL.channelNames()).containsExactly("Teal", "Rosé");
    assertThat(ALL.colorNames()).containsExactly("Ink Teal C");
    assertThat(ALL.embedsV5()).isTrue();
    assertThat(describe(bare()).embedsV5()).isFalse();
  }

  @Test
  void everyFormOfTextIsRead() {
    for (String signature :
        List.of("CxF", "zxml", "ZXML", "utf8", "ut16", "text", "dat0", "datz")) {
      assertThat(field(signature, "text").text()).as(signature).isEqualTo(CXF);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tech | text | ijet
          calt | text | 2024-02-29T13:05:09Z
          dmnd | de-DE | ä
          dmnd | en-GB | e
          meta | ink | rot
          meta | no | ''
          meta/display name of ink | en-US | In
          ui64 | hexadecimal | 8000000000000000 0000000100000002
          meas | observer | CIE 1964
          meas | illuminant | F11
          meas | condition | M1
          view | illuminant | D65
          svcn | illuminant | daylight
          svcn | illuminant range | 380 to 780 nm in 3 bands
          smap | format | TIFF
          nmap | seamless | no
          ncl2 | prefix | 'Ink '
          pseq/profile 1 | model description | Acme
          pseq/profile 1 | technology | ijet
          pseq/profile 2 | manufacturer | NEXT
          pseq/profile 2 | model description | last
          psid/profile 1 | profile ID | 000000000000000000000000000000ff
          clin/element 2/name | text | Rosé
          psin/element 1/description | en-US | Press
          minf/mode | meaning | M2
          ICC5 | version | 5.0.0
          ICC5/desc | en-US | metadata
          """)
  void textsAreShown(String path, String name, String text) {
    assertThat(field(path, name).text()).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ui08 | values | 1 255
          ui16 | values | 1 65535
          ui32 | values | 1 4294967295
          ui64 | values | 9223372036854775808 4294967298
          fl16 | values | 1 -2.5
          fl32 | values | 0.5 Infinity
          fl64 | values | -0.1
          sf32 | values | -1.5
          uf32 | values | 65534.5
          lumi | values | 1 2 3 4 5 6
          smat/matrix 1 | column indices | 2 0
          smat/matrix 1 | values | 10 20
          smat/matrix 2 | row offsets | 0 0 1
          smat/matrix 2 | values | 30
          gbd1 | vertex IDs | 0 1 2 0 3 1 0 2 3 1 3 2
          gbd1 | device values | 1 0 0.5 0.25
          curv | gamma | 2.5
          para | parameters | 2 1 0.5
          cicp | transfer characteristics | 16
          clro | order | 1 0
          chrm | xy | 0.25 0.5
          meas | flare | 0.5
          view | surround XYZ | 4 5 6
          vcgt | values | 0 60000
          smap | height range in metres | -0.5 0.25
          svcn | y-bar | 3 4
          svcn | colour temperature | 6000
          svcn | illuminant spectrum | 7 8 9
          svcn | surround XYZ | 19 20 21
          ncl2/Teal | device values | 4 5
          minf/miwr | range | 380 730 36
          """)
  void numbersAreShownAsStored(String path, String name, String numbers) {
    assertThat(field(path, name).numbers())
        .isEqualTo(Arrays.stream(numbers.split(" ", -1)).map(Double::valueOf).toList());
  }

  @Test
  void binaryDataAreHandedOn() {
    assertThat(field("smap", "image").data()).isEqualTo(ByteBuffer.wrap(new byte[] {1, 2, 3}));
    assertThat(field("nmap", "image").data()).isEqualTo(ByteBuffer.wrap(new byte[] {4, 5}));
    assertThat(field("dat1", "data").data()).isEqualTo(ByteBuffer.wrap(new byte[] {7, 0, 9}));
  }

  @Test
  void extendedHeaderIsShown() {
    Space donaldson =
        Space.spectral(
            Space.Kind.BISPECTRAL, new SpectralRange(400, 700, 4), new SpectralRange(300, 700, 5));
    ProfileDescription description =
        describe(bare().spectral(donaldson).multiplex("Cyan", "Orange").flags(12));
    assertThat(description.spectralSpace()).isEqualTo("bi-spectral");
    assertThat(description.spectralRange().orElseThrow().bands()).isEqualTo(4);
    assertThat(description.bispectralRange().orElseThrow().startNm()).isEqualTo(300);
    assertThat(description.multiplexChannelNames()).containsExactly("Cyan", "Orange");
    assertThat(description.flags()).isEqualTo(12);
    assertThat(field(description.header(), "spectral PCS").text()).isEqualTo("bs0014");
  }

  private static byte[] elements(int inputs, int outputs, byte[] element) {
    return ofType("mpet").u16(inputs, outputs).u32(1).positioned(List.of(element)).toBytes();
  }

  private static byte[] matrix(int inputs, int outputs) {
    double[] values = new double[(inputs + 1) * outputs];
    return elements(inputs, outputs, ofType("matf").u16(inputs, outputs).f32(values).toBytes());
  }

  @Test
  void intentsAndTransformTypesFollowTheTags() {
    ProfileDescription description =
        describe(
            bare()
                .spectral(Space.spectral(Space.Kind.REFLECTANCE, new SpectralRange(400, 700, 4)))
                .tag("D2B3", matrix(2, 4))
                .tag("B2A0", matrix(3, 2))
                .tag("dAB1", matrix(6, 3)));
    assertThat(description.warnings()).isEmpty();
    assertThat(description.forwardIntents())
        .containsExactly(Intent.RELATIVE_COLORIMETRIC, Intent.ABSOLUTE_COLORIMETRIC);
    assertThat(description.reverseIntents()).containsExactly(Intent.PERCEPTUAL);
    assertThat(description.transformTypes())
        .containsExactly(TransformType.DEFAULT, TransformType.DIRECTIONAL);
  }

  @Test
  void lateBindingTagMayLeaveItsConditionsToTheLink() {
    byte[] emission =
        ofType("emtx")
            .u16(2, 3)
            .range(new SpectralRange(400, 700, 2))
            .u16(0)
            .f32(1, 1, 1, 0, 0, 1, 0, 0)
            .toBytes();
    ProfileDescription description = describe(bare().tag("A2B0", elements(2, 3, emission)));
    assertThat(description.warnings()).isEmpty();
    assertThat(description.forwardIntents()).contains(Intent.PERCEPTUAL);
    assertThat(tag(description, "A2B0/element 1").type()).isEqualTo("emtx");
  }

  @Test
  void brokenSideTagIsAWarningOfEveryLink() {
    byte[] inner = TagWriter.struct("cinf", Map.of("lcnm", ofType("mluc").u32(9, 12).toBytes()));
    Profile profile =
        Profile.parse(
            TestProfiles.rgb(TagWriter.parametricCurve(0, 2))
                .tag("clin", TagWriter.array("cinf", List.of(inner)))
                .toBytes());
    assertThat(tag(profile.describe(), "clin").summary()).isEqualTo("broken");
    assertThat(Colors.compile(Link.of(profile, Profile.builtIn("xyz"))).warnings())
        .anyMatch(warning -> warning.contains("tag 'clin': element 1: member 'lcnm': truncated"));
  }

  @Test
  void gamutBoundaryMayCountItsVerticesFromOne() {
    ProfileDescription description =
        describe(bare().tag("gbd0", triangle(1, 2, 3)).tag("gbd1", triangle(0, 2, 3)));
    assertThat(field(tag(description, "gbd0").fields(), "first vertex ID").numbers())
        .containsExactly(1.0);
    assertThat(description.warnings())
        .singleElement()
        .asString()
        .contains("'gbd1': a face names vertex 3");
  }

  private static byte[] triangle(int... ids) {
    return ofType("gbd ").u16(3, 0).u32(3, 1).u32(ids).f32(new double[9]).toBytes();
  }

  @Test
  void colorantWithoutANameIsReported() {
    List<byte[]> colorants =
        List.of(MetadataTags.colorant("Teal"), TagWriter.struct("cinf", Map.of()));
    ProfileDescription description =
        describe(bare().tag("clin", TagWriter.array("cinf", colorants)));
    assertThat(description.channelNames()).containsExactly("Channel 1", "Channel 2");
    assertThat(description.warnings())
        .singleElement()
        .asString()
        .contains("'clin': entry 2: member 'name' is missing");
  }

  @Test
  void damagedCompressionIsNamed() {
    byte[] whole = zipped("zut8", CXF.getBytes(UTF_8));
    assertThat(describe(bare().tag("CxF ", Arrays.copyOf(whole, 20))).warnings())
        .anyMatch(warning -> warning.contains("'CxF ': the compressed text is incomplete"));
    whole[whole.length - 1]++;
    assertThat(describe(bare().tag("CxF ", whole)).warnings())
        .anyMatch(warning -> warning.contains("'CxF ': the compressed text is damaged"));
  }

  @Test
  void longTextIsCutBetweenCharactersAndSmallTagsStayWhole() {
    byte[] bomb = zipped("zut8", ("a" + "😀".repeat(2_000_000)).getBytes(UTF_8));
    ProfileDescription description =
        describe(bare().tag("CxF ", bomb).tag("targ", bomb).tag("csnm", TagWriter.utf8("last")));
    Tag cxf = tag(description, "CxF");
    assertThat(cxf.truncated()).isTrue();
    assertThat(field(cxf.fields(), "text").text().equals("a" + "😀".repeat(499_999))).isTrue();
    assertThat(tag(description, "csnm").truncated()).isFalse();
    assertThat(description.warnings()).isEmpty();
    assertThat(description.omissions())
        .hasSize(2)
        .contains("tag 'CxF ': the compressed text is cut after 2000000 bytes");
  }

  @Test
  void inflationIsLimitedOverTheWholeProfile() {
    // Text that ends at once costs no room, so only the limit on inflation stops these.
    byte[] zeros = zipped("zut8", new byte[1_500_000]);
    assertThat(
            describe(bare().tag("zip1", zeros).tag("zip2", zeros).tag("zip3", zeros)).omissions())
        .containsExactly("tag 'zip3': the compressed text is cut after 1000000 bytes");
  }

  @Test
  void deepNestingIsCut() {
    BlockWriter array = ofType("tary").signature("tags").u32(1000);
    byte[] nested = TagWriter.utf8("leaf");
    for (int level = 0; level < 20; level++) {
      nested = TagWriter.array("tags", List.of(nested));
    }
    for (int i = 0; i < 1000; i++) {
      array.u32(16 + 8 * 1000, nested.length);
    }
    ProfileDescription description = describe(bare().tag("deep", array.bytes(nested).toBytes()));
    assertThat(description.warnings()).isEmpty();
    assertThat(description.omissions()).singleElement().asString().contains("levels of nesting");
  }

  @Test
  void parsingKeepsNoValues() {
    byte[] file = bare().tag("CxF ", zipped("zut8", "x".repeat(1 << 20).getBytes(UTF_8))).toBytes();
    assertThat(Profile.parse(file).retainedBytes()).isLessThan(file.length + 4096L);
  }

  @Test
  void damagedTagsAreDescribedInValidText() {
    Random random = new Random(11);
    byte[] seed = MetadataTags.all().toBytes();
    int broken = 0;
    for (int round = 0; round < 1500; round++) {
      byte[] file = seed.clone();
      for (int edits = 1 + random.nextInt(8); edits > 0; edits--) {
        file[132 + random.nextInt(file.length - 132)] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(5) - 1);
      }
      ProfileDescription description = Profile.parse(file).describe();
      assertThat(String.join("", description.warnings())).doesNotContainPattern("\\p{Cntrl}");
      assertThat(description.tags().stream().allMatch(DescriptionTest::isValidText)).isTrue();
      broken += description.tags().stream().anyMatch(t -> t.summary().equals("broken")) ? 1 : 0;
    }
    assertThat(broken).isBetween(300, 1490);
  }

  private static boolean isValidText(Tag tag) {
    StringBuilder text = new StringBuilder(tag.name()).append(' ').append(tag.summary());
    tag.fields().forEach(f -> text.append(' ').append(f.name()).append(' ').append(f.text()));
    return UTF_8.newEncoder().canEncode(text)
        && tag.children().stream().allMatch(DescriptionTest::isValidText);
  }
}
