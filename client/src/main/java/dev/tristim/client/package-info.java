/**
 * Converts colours on a Tristim server.
 *
 * <pre>{@code
 * try (TristimClient client = TristimClient.connect("localhost:50051")) {
 *   Link link = Links.of(Profiles.named("srgb"), Profiles.file(press)).build();
 *   byte[] cmyk = client.convert(link, PixelFormats.UINT8, PixelFormats.UINT8, rgb);
 * }
 * }</pre>
 *
 * <p>A call that fails throws {@link io.grpc.StatusRuntimeException}, whose status description
 * names the cause.
 */
@NullMarked
package dev.tristim.client;

import org.jspecify.annotations.NullMarked;
