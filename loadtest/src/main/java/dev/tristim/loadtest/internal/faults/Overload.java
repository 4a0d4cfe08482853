package dev.tristim.loadtest.internal.faults;

import dev.tristim.client.TristimClient;
import dev.tristim.loadtest.internal.process.Footprint;
import dev.tristim.loadtest.internal.process.Scrape;
import dev.tristim.loadtest.internal.process.ServerProcess;
import dev.tristim.loadtest.internal.traffic.Caller;
import dev.tristim.loadtest.internal.traffic.Driver;
import dev.tristim.loadtest.internal.traffic.JavaCaller;
import dev.tristim.loadtest.internal.traffic.Mix;
import dev.tristim.loadtest.internal.traffic.Outcome;
import dev.tristim.loadtest.internal.traffic.PlainCaller;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/** A server with little memory is offered too many jobs, and then too many links. */
final class Overload implements Scenario {
  /**
   * So costly for its size that a client on the same cores can offer far more than is served. It
   * starts from four inks, because a busy RGB link would earn a table, and triple the capacity once
   * that was measured.
   */
  private static final String SLOW_LINK =
      "press,press,press,press,press,lab,press,press,lab,press,press,lab,press,press,srgb";

  private static final String SHAPES = "30:65536 4:65536x4 1048576";
  private static final String HEAVY_LINK = "camera,press,press,srgb";
  private static final int TIMES_CAPACITY = 4;
  private static final int TIMES_CACHE = 10;
  private static final int PASSES_OVER_LINKS = 2;
  private static final int SATURATING_JOBS = 6;
  private static final int FLOODING_JOBS = 32;
  private static final int MOST_OPEN_JOBS = 4096;
  private static final Duration MEASURING = Duration.ofSeconds(10);
  private static final Duration OVERLOADING = Duration.ofSeconds(30);
  private static final Pattern OUT_OF_MEMORY =
      Pattern.compile("OutOf\\w*Memory|out of (heap|memory)", Pattern.CASE_INSENSITIVE);

  @Override
  public void run(Findings findings) throws IOException, InterruptedException {
    Mix mix = Mix.of(SLOW_LINK, 1, SHAPES);
    try (ServerProcess server = new ServerProcess(SMALL_JVM);
        Caller caller = new PlainCaller(List.of(server.address()), MOST_OPEN_JOBS);
        HealthProbe health = new HealthProbe(server.address())) {
      Driver driver = new Driver(mix, caller, PATIENCE);
      findings.jobs("warm_up", driver.closedLoop(SATURATING_JOBS, MEASURING));
      Outcome capacity = driver.closedLoop(SATURATING_JOBS, MEASURING);
      findings.jobs("capacity", capacity);
      double calmRate = capacity.rate() / 4;
      Outcome before = driver.fixedRate(calmRate, MOST_OPEN_JOBS, MEASURING);
      findings.jobs("before", before);

      offerTooManyJobs(server, driver, TIMES_CAPACITY * capacity.rate(), findings);
      Outcome after = driver.fixedRate(calmRate, MOST_OPEN_JOBS, MEASURING);
      compare("after_overload", before, after, findings);

      offerTooManyLinks(server, findings);
      after = driver.fixedRate(calmRate, MOST_OPEN_JOBS, MEASURING);
      compare("after_links", before, after, findings);

      health.report(findings);
      findings.check(
          "the server never ran out of memory",
          server.process().isAlive() && !OUT_OF_MEMORY.matcher(server.process().log()).find());
      findings.figure("server_memory", Footprint.of(server.process()));
    }
  }

  private static void offerTooManyJobs(
      ServerProcess server, Driver driver, double rate, Findings findings)
      throws IOException, InterruptedException {
    findings.figure("offered_jobs_per_second", Math.round(rate));
    Outcome outcome = driver.fixedRate(rate, MOST_OPEN_JOBS, OVERLOADING);
    findings.jobs("overload", outcome);
    long shed = server.scrape().sum("tristim_shed_total");
    findings.figure("shed_by_the_servers_count", shed);
    findings.figure("latest_start_ms", outcome.latestStartMs());
    // A client that fell behind its timetable would have offered less than it was asked to.
    findings.check(
        "the whole load reached the server, which shed the excess",
        outcome.unsent() == 0
            && outcome.shed() > 0
            && shed >= outcome.shed()
            && outcome.latestStartMs() < OVERLOADING.toMillis() / 20);
  }

  private static void offerTooManyLinks(ServerProcess server, Findings findings)
      throws IOException, InterruptedException {
    Scrape before = server.scrape();
    long room =
        before.sum("tristim_cache_limit_bytes", "links")
            / Mix.of(HEAVY_LINK, 1, "1").compiledBytes();
    Mix mix = Mix.of(HEAVY_LINK, Math.toIntExact(TIMES_CACHE * (room + 1)), "4096");
    findings.figure("distinct_links", mix.linkCount());
    // With retries, so that no link escapes being compiled by being shed.
    try (Caller caller = new JavaCaller(TristimClient.connect(server.address()))) {
      Driver driver = new Driver(mix, caller, PATIENCE);
      long jobs = (long) PASSES_OVER_LINKS * mix.linkCount();
      findings.jobs(
          "links",
          driver.closedLoop(FLOODING_JOBS, () -> Scenario.await(() -> driver.ended() >= jobs)));
    }
    Scrape after = server.scrape();
    String compilations = "tristim_link_compile_seconds_count";
    long compiled = after.sum(compilations) - before.sum(compilations);
    long cached = after.sum("cache_size", "links");
    findings.figure("links_compiled", compiled);
    findings.figure("links_cached", cached);
    findings.figure("link_cache_mib", Footprint.mib(after.sum("tristim_cache_bytes", "links")));
    findings.figure("profiles_cached", after.sum("cache_size", "profiles"));
    findings.check(
        "ten times as many links were compiled as the cache holds",
        cached > 0 && Math.min(compiled, mix.linkCount()) >= TIMES_CACHE * cached);
  }

  private static void compare(String name, Outcome before, Outcome after, Findings findings) {
    findings.jobs(name, after);
    findings.check(
        name + ": nothing shed, and the median latency within 1.5 times that before",
        after.shed() == 0 && after.latencyMs().p50() <= 1.5 * before.latencyMs().p50());
  }
}
