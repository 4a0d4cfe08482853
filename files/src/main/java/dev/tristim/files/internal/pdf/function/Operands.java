package dev.tristim.files.internal.pdf.function;

import dev.tristim.files.internal.pdf.cos.PdfException;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * The stack of a calculator function, and its operators. Integers and reals are not told apart, as
 * producers mix them. A boolean is 0 or 1 with a mark, which only "not" needs.
 */
final class Operands {
  /** Ten times what 7.10.5.1 lets a function count on. */
  private static final int MOST = 1000;

  private double[] values = new double[16];
  private boolean[] booleans = new boolean[16];
  private int size;
  private final Work work;

  Operands(Work work) {
    this.work = work;
  }

  void clear() {
    size = 0;
  }

  void push(double number) {
    push(number, false);
  }

  private void push(double value, boolean isBoolean) {
    if (size == values.length) {
      if (size == MOST) {
        throw new PdfException("a calculator function is past the limit of " + MOST + " operands");
      }
      values = Arrays.copyOf(values, Math.min(MOST, 2 * size));
      booleans = Arrays.copyOf(booleans, values.length);
    }
    values[size] = value;
    booleans[size++] = isBoolean;
  }

  private void truth(boolean value) {
    push(value ? 1 : 0, true);
  }

  double pop() {
    need(1);
    return values[--size];
  }

  private void need(long count) {
    if (count < 0 || count > size) {
      throw new PdfException("a calculator function takes more operands than it has");
    }
  }

  void apply(Operator operator) {
    switch (operator) {
      case TRUE -> truth(true);
      case FALSE -> truth(false);
      case DUP -> copy(1);
      case EXCH -> roll(2, 1);
      default -> apply(operator, pop());
    }
  }

  private void apply(Operator operator, double last) {
    switch (operator) {
      case ABS -> push(Math.abs(last));
      case CEILING -> push(Math.ceil(last));
      case COS -> push(StrictMath.cos(Math.toRadians(last % 360)));
      case CVI, TRUNCATE -> push(last < 0 ? Math.ceil(last) : Math.floor(last));
      case CVR -> push(last);
      case FLOOR -> push(Math.floor(last));
      case LN -> push(StrictMath.log(last));
      case LOG -> push(StrictMath.log10(last));
      case NEG -> push(-last);
      case ROUND -> push(Math.floor(last + 0.5));
      case SIN -> push(StrictMath.sin(Math.toRadians(last % 360)));
      case SQRT -> push(Math.sqrt(last));
      case NOT -> push(booleans[size] ? 1 - last : ~(int) last, booleans[size]);
      case POP -> {}
      case COPY -> copy((int) last);
      case INDEX -> {
        need((int) last < 0 ? -1 : (int) last + 1L);
        push(values[size - 1 - (int) last], booleans[size - 1 - (int) last]);
      }
      default -> apply(operator, pop(), last);
    }
  }

  private void apply(Operator operator, double a, double b) {
    switch (operator) {
      case ADD -> push(a + b);
      case ATAN -> push((Math.toDegrees(StrictMath.atan2(a, b)) + 360) % 360);
      case DIV -> push(a / b);
      case EXP -> push(StrictMath.pow(a, b));
      case IDIV -> integers(a, b, (x, y) -> y == 0 ? 0 : x / y);
      case MOD -> integers(a, b, (x, y) -> y == 0 ? 0 : x % y);
      case MUL -> push(a * b);
      case SUB -> push(a - b);
      case AND -> integers(a, b, (x, y) -> x & y);
      case OR -> integers(a, b, (x, y) -> x | y);
      case XOR -> integers(a, b, (x, y) -> x ^ y);
      case BITSHIFT -> integers(a, b, (x, y) -> y > 31 || y < -31 ? 0 : y > 0 ? x << y : x >>> -y);
      // PostScript's reals have single precision, and so have the inputs that meet its constants.
      case EQ -> truth((float) a == (float) b);
      case NE -> truth((float) a != (float) b);
      case GE -> truth((float) a >= (float) b);
      case GT -> truth((float) a > (float) b);
      case LE -> truth((float) a <= (float) b);
      case LT -> truth((float) a < (float) b);
      case ROLL -> roll((int) a, (int) b);
      default -> throw new AssertionError(operator);
    }
  }

  private void integers(double a, double b, IntBinaryOperator operator) {
    push(operator.applyAsInt((int) a, (int) b), booleans[size]);
  }

  private void copy(int count) {
    need(count);
    work.spend(count);
    for (int i = 0; i < count; i++) {
      push(values[size - count], booleans[size - count]);
    }
  }

  private void roll(int count, int by) {
    need(count);
    work.spend(count);
    if (count > 0) {
      int split = size - Math.floorMod(by, count);
      reverse(size - count, split);
      reverse(split, size);
      reverse(size - count, size);
    }
  }

  private void reverse(int from, int to) {
    for (int i = from, j = to - 1; i < j; i++, j--) {
      double value = values[i];
      values[i] = values[j];
      values[j] = value;
      boolean mark = booleans[i];
      booleans[i] = booleans[j];
      booleans[j] = mark;
    }
  }
}
