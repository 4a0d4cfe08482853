package dev.tristim.files.internal.pdf.content;

import org.apache.pdfbox.cos.COSDictionary;

/**
 * An object that paints, as it is to be written.
 *
 * @param object the very one that was read, if nothing changes
 * @param inherits whether it may depend on the colours of its user
 */
record Painted(COSDictionary object, Facts facts, boolean inherits) {}
