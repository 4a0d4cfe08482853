/** The four types of PDF function. */
@NullMarked
package dev.tristim.files.internal.pdf.function;

import org.jspecify.annotations.NullMarked;
