package dev.tristim.loadtest.internal.lcms;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Calls the functions of lcms2.h by name. An {@code Integer} argument is a 32-bit C integer and a
 * {@code MemorySegment} is a pointer. A call costs about a microsecond, so pass whole images.
 */
@SuppressWarnings("restricted") // Calling native code is this class's one job.
final class NativeLibrary {
  /** MAX_ERROR_MESSAGE_LEN in Little CMS. */
  private static final int LONGEST_MESSAGE = 1024;

  /** Little CMS reports a failure's cause to a callback, on the thread that made the call. */
  private static final ThreadLocal<String> lastError = new ThreadLocal<>();

  private final SymbolLookup symbols;
  private final Map<String, MethodHandle> functions = new ConcurrentHashMap<>();

  NativeLibrary(String fileName) {
    try {
      symbols = SymbolLookup.libraryLookup(fileName, Arena.global());
    } catch (IllegalArgumentException e) {
      throw new LcmsException(
          "Little CMS (%s) is not installed. On Debian or Ubuntu: apt-get install liblcms2-2"
              .formatted(fileName),
          e);
    }
    call("cmsSetLogErrorHandler", errorHandler());
  }

  void call(String name, Object... arguments) {
    invoke(name, FunctionDescriptor.ofVoid(layouts(arguments)), arguments);
  }

  int callForInt(String name, Object... arguments) {
    return (int) invoke(name, FunctionDescriptor.of(JAVA_INT, layouts(arguments)), arguments);
  }

  /** Calls a function that returns a handle, or null on failure. */
  MemorySegment callForHandle(String name, Object... arguments) {
    lastError.set("no reason given");
    var handle =
        (MemorySegment) invoke(name, FunctionDescriptor.of(ADDRESS, layouts(arguments)), arguments);
    if (handle.address() == 0) {
      throw new LcmsException("Little CMS failed in " + name + ": " + lastError.get());
    }
    return handle;
  }

  private Object invoke(String name, FunctionDescriptor signature, Object[] arguments) {
    MethodHandle function =
        functions.computeIfAbsent(
            name, _ -> Linker.nativeLinker().downcallHandle(symbols.findOrThrow(name), signature));
    try {
      return function.invokeWithArguments(arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("C code throws no checked exceptions", e);
    }
  }

  private static MemoryLayout[] layouts(Object[] arguments) {
    return Arrays.stream(arguments)
        .map(argument -> argument instanceof Integer ? JAVA_INT : ADDRESS)
        .toArray(MemoryLayout[]::new);
  }

  private static MemorySegment errorHandler() {
    var signature = FunctionDescriptor.ofVoid(ADDRESS, JAVA_INT, ADDRESS);
    try {
      MethodHandle record =
          MethodHandles.lookup()
              .findStatic(
                  NativeLibrary.class,
                  "recordError",
                  signature.toMethodType().dropParameterTypes(0, 2));
      return Linker.nativeLinker()
          .upcallStub(
              MethodHandles.dropArguments(record, 0, MemorySegment.class, int.class),
              signature,
              Arena.global());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("recordError is missing", e);
    }
  }

  /** The message can quote bytes of a profile, so only printable ASCII is kept. */
  static void recordError(MemorySegment message) {
    lastError.set(message.reinterpret(LONGEST_MESSAGE).getString(0).replaceAll("[^ -~]", "?"));
  }
}
