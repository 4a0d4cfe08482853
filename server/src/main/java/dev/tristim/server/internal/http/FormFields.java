package dev.tristim.server.internal.http;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.tristim.files.convert.PdfOptions;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.v1.ConvertOptions;
import dev.tristim.v1.Intent;
import dev.tristim.v1.ProfileRef;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The fields of a form: those of {@link ConvertOptions}, named and written as convert's flags. */
final class FormFields {
  /** Each option, by each of its names. */
  static final Map<String, FieldDescriptor> ALL = all();

  private static final Pattern ID = Pattern.compile("\\p{XDigit}{64}");
  private static final Pattern COUNT = Pattern.compile("[1-9][0-9]{0,8}");
  private static final Pattern POINTS = Pattern.compile("[0-9]{1,5}(\\.[0-9]+)?");
  private static final Pattern PERCENTAGE = Pattern.compile("[0-9]{1,3}(\\.[0-9]+)?%?");
  private static final Pattern INK_LIMIT = Pattern.compile("[1-9][0-9]{2,3}(\\.[0-9]+)?%?");
  private static final Map<String, Boolean> TRUTHS = Map.of("true", true, "false", false);
  private static final Map<String, Intent> INTENTS =
      Map.of(
          "perceptual",
          Intent.INTENT_PERCEPTUAL,
          "relative",
          Intent.INTENT_RELATIVE_COLORIMETRIC,
          "saturation",
          Intent.INTENT_SATURATION,
          "absolute",
          Intent.INTENT_ABSOLUTE_COLORIMETRIC);

  private final ConvertOptions.Builder options = ConvertOptions.newBuilder();
  private final Set<FieldDescriptor> given = new HashSet<>();

  static boolean isProfile(FieldDescriptor field) {
    return field.getType() == FieldDescriptor.Type.MESSAGE
        && field.getMessageType().equals(ProfileRef.getDescriptor());
  }

  /** Returns the option of a field that begins, unless it is unknown or has been given. */
  FieldDescriptor begin(String name) {
    FieldDescriptor field = ALL.get(name);
    if (field == null) {
      throw Failures.invalidField(
          Failures.quote(name),
          "is not a field; the fields are file, " + String.join(", ", ALL.keySet()));
    } else if (!given.add(field) && !field.isRepeated()) {
      throw Failures.invalidField(name(field), "is given twice");
    }
    return field;
  }

  void setFile(FieldDescriptor field, ByteString profile) {
    set(field, ProfileRef.newBuilder().setData(profile).build());
  }

  /** Refuses an empty text, and a zero that the message would take for a default. */
  void setText(FieldDescriptor field, String text) {
    if (text.isEmpty()) {
      throw Failures.invalidField(name(field), "is empty");
    }
    String word = text.toLowerCase(Locale.ROOT);
    set(
        field,
        switch (field.getType()) {
          case STRING -> text;
          case BOOL -> require(TRUTHS.get(word), field, text, "true or false");
          case ENUM ->
              require(
                      INTENTS.get(word),
                      field,
                      text,
                      "perceptual, relative, saturation or absolute")
                  .getValueDescriptor();
          case UINT32 ->
              require(
                  COUNT.matcher(text).matches() ? Integer.valueOf(text) : null,
                  field,
                  text,
                  "a whole number above 0");
          case FLOAT ->
              field.getNumber() == ConvertOptions.OVERPRINT_BLACK_FIELD_NUMBER
                  ? points(field, word)
                  : percentage(field, text);
          case MESSAGE ->
              (ID.matcher(text).matches()
                      ? ProfileRef.newBuilder().setId(text)
                      : ProfileRef.newBuilder().setName(text))
                  .build();
          default -> throw new IllegalStateException("A form has no syntax for " + field);
        });
  }

  ConvertOptions options() {
    return options.build();
  }

  static String name(FieldDescriptor field) {
    return field.getName().replace('_', '-');
  }

  /** "true" stands for the flag with no size. */
  private static Float points(FieldDescriptor field, String text) {
    String size = text.equals("true") ? String.valueOf(PdfOptions.USUAL_OVERPRINT) : text;
    return require(
        POINTS.matcher(size).matches() && Float.parseFloat(size) > 0 ? Float.valueOf(size) : null,
        field,
        text,
        "true or a size in points, such as 9.5");
  }

  private static Float percentage(FieldDescriptor field, String text) {
    boolean limit = field.getNumber() == ConvertOptions.INK_LIMIT_FIELD_NUMBER;
    return require(
        (limit ? INK_LIMIT : PERCENTAGE).matcher(text).matches()
            ? Float.valueOf(text.replace("%", ""))
            : null,
        field,
        text,
        limit ? "a percentage of 100 or more, such as 280" : "a percentage");
  }

  private void set(FieldDescriptor field, Object value) {
    if (field.isRepeated()) {
      options.addRepeatedField(field, value);
    } else {
      options.setField(field, value);
    }
  }

  private static <T> T require(@Nullable T value, FieldDescriptor field, String text, String form) {
    if (value == null) {
      throw Failures.invalidField(name(field), "is " + Failures.quote(text) + ", not " + form);
    }
    return value;
  }

  private static Map<String, FieldDescriptor> all() {
    Map<String, FieldDescriptor> fields = new LinkedHashMap<>();
    ConvertOptions.getDescriptor().getFields().forEach(field -> fields.put(name(field), field));
    fields.put("total-ink-limit", Objects.requireNonNull(fields.get("ink-limit")));
    return fields;
  }
}
