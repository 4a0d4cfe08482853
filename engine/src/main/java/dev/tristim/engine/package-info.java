/**
 * Converts colours through chains of profiles, in your own process.
 *
 * <p>Parse {@linkplain dev.tristim.engine.Profile profiles}, chain them in a {@link
 * dev.tristim.engine.Link}, and compile that to a {@link dev.tristim.engine.Transform}:
 *
 * {@snippet :
 * Link link = Link.of(Profile.builtIn("srgb"), Profile.parse(Files.readAllBytes(press)))
 *     .withIntent(Intent.RELATIVE_COLORIMETRIC)
 *     .withBlackPointCompensation(true);
 * Transform transform = Transform.compile(link, PixelFormat.UINT8, PixelFormat.UINT8);
 * byte[] cmyk = transform.apply(rgb);
 * }
 *
 * <p>Every type here is immutable and safe to share between threads. Packages under {@code
 * internal} are not API.
 */
@NullMarked
package dev.tristim.engine;

import org.jspecify.annotations.NullMarked;
