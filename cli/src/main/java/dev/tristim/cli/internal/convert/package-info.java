/** Takes an image file through a server to another image file. */
@NullMarked
package dev.tristim.cli.internal.convert;

import org.jspecify.annotations.NullMarked;
