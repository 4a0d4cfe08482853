package dev.tristim.engine.internal.icc.calculator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.Corpus;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.kernel.Kernels;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorpusCalculatorsTest {
  /** Returns the tags of a profile that hold a calculator. */
  private static Map<String, Block> tags(Path profile) throws IOException {
    Block file = new Block(Files.readAllBytes(profile));
    Map<String, Block> tags = new TreeMap<>();
    for (int i = 0; i < file.u32(128); i++) {
      Block tag = file.positioned(136 + 12 * i);
      String content = new String(tag.bytes(0, tag.size()), StandardCharsets.ISO_8859_1);
      if (content.startsWith("mpet") && content.contains("calc")) {
        tags.put(file.signature(132 + 12 * i), tag);
      }
    }
    return tags;
  }

  /** These give black if any of their own checks fails. The colour is iccDEV's. */
  @ParameterizedTest
  @ValueSource(strings = {"srgbCalcTest.icc", "srgbCalcPlusTest.icc"})
  void theProfilesThatCheckThemselvesPass(String name) throws IOException {
    Chain chain = Calculators.readTag(tags(Corpus.file("iccmax/" + name)).get("A2B1"));
    Calculators.assertGives(chain, new double[] {0.5, 0.5, 0.5}, 0.2225673, 0.2238657, 0.1846668);
  }

  @Test
  void everyCalculatorVerifiesAndRunsAlikeOnBothBackEnds() throws IOException {
    List<Block> tags = new ArrayList<>();
    try (Stream<Path> profiles = Files.list(Corpus.file("iccmax"))) {
      for (Path profile : profiles.filter(p -> p.toString().endsWith(".icc")).sorted().toList()) {
        tags.addAll(tags(profile).values());
      }
    }
    assertThat(tags).isNotEmpty();
    Random random = new Random(5);
    for (Block tag : tags) {
      Chain chain = Calculators.readTag(tag);
      double[][] pixels = new double[16][];
      Arrays.setAll(pixels, _ -> random.doubles(tag.u16(8)).map(x -> (float) x).toArray());
      double[][] results = Calculators.onKernels(chain, Kernels.SCALAR, pixels);
      for (int i = 0; i < pixels.length; i++) {
        Calculators.assertClose(results[i], Reference.evaluate(chain, pixels[i]), 1e-4);
      }
    }
  }
}
