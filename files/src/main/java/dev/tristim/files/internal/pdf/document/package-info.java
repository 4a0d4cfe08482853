/** What a PDF says of itself as a whole: its output intent, its claims and its signatures. */
@NullMarked
package dev.tristim.files.internal.pdf.document;

import org.jspecify.annotations.NullMarked;
