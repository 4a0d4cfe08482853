/** TLS and bearer tokens, from files that may change while the server runs. */
@NullMarked
package dev.tristim.server.internal.security;

import org.jspecify.annotations.NullMarked;
