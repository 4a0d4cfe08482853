package dev.tristim.engine.internal.named;

import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a colour by the name that a person typed. */
final class NameIndex {
  private static final Pattern SPACING = Pattern.compile("[\\s\\p{Z}]+");
  private static final int MAX_SUGGESTIONS = 3;

  /** Suggestions compare no more of a name than this, which bounds their work. */
  private static final int MAX_COMPARED = 40;

  private final List<Swatch> swatches;
  private final Map<String, Swatch> byName = new HashMap<>();
  private final Map<String, Swatch> byRoot = new HashMap<>();
  private final Map<String, List<Swatch>> byFolded = new HashMap<>();

  /** Takes colours whose names all differ. */
  NameIndex(List<Swatch> swatches) {
    this.swatches = swatches;
    for (Swatch swatch : swatches) {
      byName.put(swatch.name(), swatch);
      byRoot.put(swatch.root(), swatch);
      foldedNames(swatch)
          .forEach(key -> byFolded.computeIfAbsent(key, _ -> new ArrayList<>(1)).add(swatch));
    }
  }

  Swatch find(String name) {
    Swatch exact = byName.getOrDefault(name, byRoot.get(name));
    if (exact != null) {
      return exact;
    }
    String folded = fold(name);
    List<Swatch> matches = byFolded.get(folded);
    if (matches == null) {
      throw Errors.invalid(
          "no colour is named %s; the nearest names are %s",
          Text.quote(name), listed(mostLike(folded)));
    }
    if (matches.size() > 1) {
      throw Errors.invalid(
          "the name %s is ambiguous: but for case and spacing it matches %s",
          Text.quote(name), listed(matches.stream()));
    }
    return matches.getFirst();
  }

  private Stream<Swatch> mostLike(String folded) {
    record Scored(Swatch swatch, int edits) {}
    return swatches.stream()
        .map(
            swatch ->
                new Scored(
                    swatch,
                    foldedNames(swatch).mapToInt(key -> edits(folded, key)).min().orElseThrow()))
        .sorted(Comparator.comparingInt(Scored::edits))
        .map(Scored::swatch);
  }

  private static String listed(Stream<Swatch> swatches) {
    return swatches
        .limit(MAX_SUGGESTIONS)
        .map(swatch -> Text.quote(swatch.name()))
        .collect(Collectors.joining(", "));
  }

  private static Stream<String> foldedNames(Swatch swatch) {
    return Stream.of(swatch.name(), swatch.root()).map(NameIndex::fold).distinct();
  }

  /** Systems differ in whether they compose accents, which nobody can see in a name. */
  private static String fold(String name) {
    String shortened = name.substring(0, Math.min(name.length(), 4 * Library.MAX_NAME_LENGTH));
    String composed = Normalizer.normalize(shortened, Normalizer.Form.NFC);
    return SPACING.matcher(composed).replaceAll("").toLowerCase(Locale.ROOT)
        + name.substring(shortened.length());
  }

  /** Returns the Levenshtein distance between the starts of two names. */
  private static int edits(String from, String to) {
    int columns = Math.min(to.length(), MAX_COMPARED);
    int[] row = IntStream.rangeClosed(0, columns).toArray();
    for (int i = 0; i < Math.min(from.length(), MAX_COMPARED); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= columns; j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[columns];
  }
}
