package dev.tristim.cli.internal.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Configures Logback in code, which spares every command the parsing of XML. */
public final class LogSetup extends ContextAwareBase implements Configurator {
  /** Logback finds this class through {@link java.util.ServiceLoader}. */
  public LogSetup() {}

  /** Commands speak for themselves, so only warnings are logged. */
  @Override
  public ExecutionStatus configure(LoggerContext logs) {
    writeTo(logs, LogFormat.TEXT);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /**
   * Sets the log of a server. The level lowers only our own threshold: below a warning, gRPC and
   * Netty would log headers and frames, and so tokens and pixels.
   */
  public static void forServer(LogFormat format, String level) {
    LoggerContext logs = (LoggerContext) LoggerFactory.getILoggerFactory();
    writeTo(logs, format);
    Level own = Level.toLevel(level);
    logs.getLogger("dev.tristim").setLevel(own);
    if (own.isGreaterOrEqual(Level.WARN)) {
      logs.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(own);
    }
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    SLF4JBridgeHandler.install();
    Thread.setDefaultUncaughtExceptionHandler(
        (_, failure) -> logs.getLogger(LogSetup.class).error("A thread failed", failure));
  }

  private static void writeTo(LoggerContext logs, LogFormat format) {
    ConsoleAppender<ILoggingEvent> standardError = new ConsoleAppender<>();
    standardError.setContext(logs);
    standardError.setTarget("System.err");
    standardError.setEncoder(new LineEncoder(format));
    standardError.start();
    Logger root = logs.getLogger(Logger.ROOT_LOGGER_NAME);
    root.detachAndStopAllAppenders();
    root.addAppender(standardError);
    root.setLevel(Level.WARN);
    // What PDFBox logs of a damaged file is told as a notice of that file.
    logs.getLogger("org.apache.pdfbox").setLevel(Level.OFF);
    logs.getLogger("org.apache.fontbox").setLevel(Level.OFF);
  }
}
