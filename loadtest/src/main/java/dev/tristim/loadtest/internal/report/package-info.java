/** What the reports of load and fault tests share. */
@NullMarked
package dev.tristim.loadtest.internal.report;

import org.jspecify.annotations.NullMarked;
