package dev.tristim.engine.internal.kernel;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Tells the JIT to compile each vector kernel by itself, with its helpers inlined. Left alone, it
 * sometimes inlines several kernels into one caller, runs out of nodes part way through the last,
 * and leaves that one allocating for good. The directive touches only Tristim's own methods.
 */
final class InliningDirectives {
  private static final String DIRECTIVES =
      """
      [{match: "dev/tristim/*.*", c2: {inline: ["+%1$s/Lanes.*", "-%1$s/Vector*.*"]}}]
      """
          .formatted(InliningDirectives.class.getPackageName().replace('.', '/'));

  private InliningDirectives() {}

  /** The kernels nearly always compile well without them, so a failure is only noted. */
  static void add() {
    try {
      // HotSpot takes directives from a file alone.
      Path file = Files.createTempFile("tristim-", ".json");
      try {
        Files.writeString(file, DIRECTIVES);
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {'"' + file.toString() + '"'}},
                new String[] {String[].class.getName()});
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException | RuntimeException e) {
      System.getLogger(InliningDirectives.class.getName())
          .log(Level.DEBUG, "Cannot direct the JIT", e);
    }
  }
}
