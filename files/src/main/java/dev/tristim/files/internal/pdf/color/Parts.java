package dev.tristim.files.internal.pdf.color;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSObject;
import org.jspecify.annotations.Nullable;

/** Reads the parts of the arrays and dictionaries that state spaces. */
final class Parts {
  private Parts() {}

  /** Returns an element, or the null object past the end. */
  static COSBase at(COSArray array, int index) {
    return index < array.size() ? direct(array.get(index)) : COSNull.NULL;
  }

  static COSBase direct(@Nullable COSBase object) {
    COSBase direct = object instanceof COSObject reference ? reference.getObject() : object;
    return direct == null ? COSNull.NULL : direct;
  }

  /** Returns the first so many numbers of an entry, if it has them. */
  static Optional<List<Float>> numbers(COSDictionary dictionary, COSName key, int count) {
    List<Float> numbers = new ArrayList<>();
    if (dictionary.getDictionaryObject(key) instanceof COSArray array) {
      while (numbers.size() < count
          && at(array, numbers.size()) instanceof COSNumber number
          && Float.isFinite(number.floatValue())) {
        numbers.add(number.floatValue() + 0f);
      }
    }
    return Optional.of(List.copyOf(numbers)).filter(found -> found.size() == count);
  }

  /** Returns the pairs of a Range entry, if it has so many and each is in order. */
  static Optional<List<Float>> range(COSDictionary dictionary, int pairs) {
    return numbers(dictionary, COSName.RANGE, 2 * pairs)
        .filter(r -> IntStream.range(0, pairs).allMatch(i -> r.get(2 * i) <= r.get(2 * i + 1)));
  }
}
