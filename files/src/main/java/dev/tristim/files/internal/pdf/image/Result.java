package dev.tristim.files.internal.pdf.image;

import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/**
 * What became of an image.
 *
 * @param stream null if it stays as it is
 * @param highestInk in percent, or NaN
 */
record Result(@Nullable COSStream stream, double highestInk) {}
