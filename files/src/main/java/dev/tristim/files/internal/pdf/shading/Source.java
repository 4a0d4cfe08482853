package dev.tristim.files.internal.pdf.shading;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.function.PdfFunction;
import dev.tristim.job.OverBudgetException;
import java.util.Objects;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** A shading that is being read, with its colour space. */
record Source(
    COSDictionary entries, Space stated, Streams streams, Supervisor supervisor, Memory memory) {
  /** Returns the space in which colours are interpolated (8.7.4.4). */
  Space space() {
    return Objects.requireNonNullElse(stated.base(), stated);
  }

  /** Returns the colour in {@link #space} that the numbers of a stated colour stand for. */
  float[] color(float[] numbers) {
    float[] range = stated.range();
    float[] clipped = new float[stated.components()];
    for (int i = 0; i < clipped.length; i++) {
      clipped[i] = Math.max(range[2 * i], Math.min(range[2 * i + 1], numbers[i]));
    }
    return stated.lookUp(clipped);
  }

  /** Returns the largest difference between two colours, as a share of a component's range. */
  double distance(float[] a, float[] b) {
    float[] range = space().range();
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      if (a[i] != b[i]) {
        largest = Math.max(largest, Math.abs((a[i] - b[i]) / (range[2 * i + 1] - range[2 * i])));
      }
    }
    return largest;
  }

  PdfFunction function(int inputs) {
    COSBase entry = entries.getDictionaryObject(COSName.FUNCTION);
    if (entry == null) {
      throw new PdfException("a shading has no Function");
    }
    PdfFunction function = PdfFunction.read(entry, streams, memory);
    if (function.inputs() != inputs || function.outputs() < stated.components()) {
      throw new PdfException(
          "a shading's function goes from %d numbers to %d, and should go from %d to %d"
              .formatted(function.inputs(), function.outputs(), inputs, stated.components()));
    }
    return function;
  }

  /** Returns the first numbers of an array. */
  float[] numbers(COSName key, int count, float... absent) {
    COSArray array = entries.getCOSArray(key);
    if (array == null && absent.length == count) {
      return absent;
    }
    float[] numbers = new float[count];
    for (int i = 0; i < count; i++) {
      if (array == null || i >= array.size() || !(array.getObject(i) instanceof COSNumber number)) {
        throw new PdfException("a shading's " + key.getName() + " needs " + count + " numbers");
      }
      numbers[i] = number.floatValue();
    }
    return numbers;
  }

  /** Returns the Background, or null if there is none that a viewer would use. */
  float @Nullable [] background() {
    COSArray array = entries.getCOSArray(COSName.BACKGROUND);
    return array == null || array.size() < stated.components()
        ? null
        : color(numbers(COSName.BACKGROUND, stated.components()));
  }

  COSDictionary copy() {
    if (entries instanceof COSStream stream) {
      return streams.copy(stream);
    }
    COSDictionary copy = new COSDictionary();
    entries.forEach(copy::setItem);
    return copy;
  }

  /** Returns the shading with another function. */
  COSDictionary with(COSDictionary function) {
    COSDictionary copy = copy();
    copy.setItem(COSName.FUNCTION, function);
    return copy;
  }

  /** Takes memory, for as long as an account is open. */
  static void reserve(Memory account, double bytes) {
    try {
      account.reserve("a shading", bytes);
    } catch (OverBudgetException e) {
      throw PdfException.of(e);
    }
  }
}
