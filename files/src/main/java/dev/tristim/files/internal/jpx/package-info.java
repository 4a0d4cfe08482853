/**
 * Decodes JPEG 2000 Part 1 (ITU-T T.800, whose clauses the comments cite), as PDF images hold it.
 *
 * <p>Rows are pulled through the stages, so no whole plane is ever held. Opening a tile reads only
 * its packet headers, to learn where each code-block's bytes lie. Each band then decodes one row of
 * code-blocks at a time, and each level of the wavelet keeps six rows.
 */
@NullMarked
package dev.tristim.files.internal.jpx;

import org.jspecify.annotations.NullMarked;
