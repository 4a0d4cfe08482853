package dev.tristim.files.internal.pdf.function;

import dev.tristim.files.internal.pdf.cos.PdfException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parses the text of a calculator function. */
final class Program {
  /** One step of a program. */
  sealed interface Step {}

  record Push(double number) implements Step {}

  record Apply(Operator operator) implements Step {}

  record Choose(List<Step> ifTrue, List<Step> ifFalse) implements Step {}

  private static final int DEEPEST = 255;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Map<String, Apply> OPERATORS =
      Arrays.stream(Operator.values())
          .collect(Collectors.toMap(each -> each.name().toLowerCase(Locale.ROOT), Apply::new));

  private final String text;
  private int at;

  private Program(String text) {
    this.text = text;
  }

  static List<Step> parse(String text) {
    Program program = new Program(text);
    if (!program.word().equals("{")) {
      throw new PdfException("a calculator function does not start with a brace");
    }
    return program.block(0);
  }

  private List<Step> block(int depth) {
    if (depth > DEEPEST) {
      throw new PdfException("a calculator function is nested past the limit of " + DEEPEST);
    }
    List<Step> steps = new ArrayList<>();
    for (String word = word(); !word.equals("}"); word = word()) {
      Apply operator = OPERATORS.get(word);
      if (operator != null) {
        steps.add(operator);
      } else if (word.equals("{")) {
        steps.add(choice(depth + 1));
      } else if (NUMBER.matcher(word).matches()) {
        steps.add(new Push(Double.parseDouble(word)));
      } else {
        throw new PdfException(
            "a calculator function has the unknown operator '"
                + word.substring(0, Math.min(20, word.length())).replaceAll("[^!-~]", "?")
                + "'");
      }
    }
    return List.copyOf(steps);
  }

  private Choose choice(int depth) {
    List<Step> ifTrue = block(depth);
    String next = word();
    boolean two = next.equals("{");
    List<Step> ifFalse = two ? block(depth) : List.of();
    if (!(two ? word().equals("ifelse") : next.equals("if"))) {
      throw new PdfException("a calculator function has a block with no if or ifelse");
    }
    return new Choose(ifTrue, ifFalse);
  }

  private String word() {
    for (boolean comment = false; at < text.length(); at++) {
      char c = text.charAt(at);
      comment = c == '%' || (comment && c != '\n' && c != '\r');
      if (!comment && c > ' ') {
        break;
      }
    }
    if (at == text.length()) {
      throw new PdfException("a calculator function ends before its closing brace");
    }
    int start = at++;
    while (inWord(start) && inWord(at)) {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean inWord(int i) {
    return i < text.length() && text.charAt(i) > ' ' && "{}%".indexOf(text.charAt(i)) < 0;
  }
}
