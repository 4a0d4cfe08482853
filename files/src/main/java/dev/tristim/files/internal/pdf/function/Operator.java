package dev.tristim.files.internal.pdf.function;

/** The operators of a calculator function (7.10.5.2), each named as it is written. */
enum Operator {
  ABS, ADD, ATAN, CEILING, COS, CVI, CVR, DIV, EXP, FLOOR, IDIV, LN, LOG, MOD, MUL, NEG, ROUND, SIN, SQRT, SUB, TRUNCATE,
  AND, BITSHIFT, EQ, FALSE, GE, GT, LE, LT, NE, NOT, OR, TRUE, XOR, COPY, DUP, EXCH, INDEX, POP, ROLL
}
