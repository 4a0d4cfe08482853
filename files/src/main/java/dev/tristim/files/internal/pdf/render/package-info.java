/**
 * Draws a page, for previews. PDFBox draws the shapes and the text. Every colour, image and
 * gradient comes from our own code instead, so that it passes through the engine and stays within
 * the budget.
 */
@NullMarked
package dev.tristim.files.internal.pdf.render;

import org.jspecify.annotations.NullMarked;
