package dev.tristim.files.internal.pdf.render;

import java.util.Set;

/**
 * What the drawing of one page works with.
 *
 * @param scale the pixels to a point
 * @param flaws gathers the ways in which the picture falls short
 */
record Tools(
    View view,
    Looks onPage,
    Looks inMasks,
    Patterns patterns,
    Pictures pictures,
    Parameters parameters,
    Limits limits,
    double scale,
    Set<String> flaws) {}
