/** Images as strips of raw samples. Nothing here or below manages colour or changes a profile. */
@NullMarked
package dev.tristim.cli.internal.image;

import org.jspecify.annotations.NullMarked;
