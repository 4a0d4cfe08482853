package dev.tristim.server.internal.http;

import com.google.rpc.Code;
import dev.tristim.server.internal.core.Core;
import dev.tristim.server.internal.core.contract.Failures;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Sends each request to its page or its route. Nothing here waits. */
final class Router extends Handler.Abstract {
  private final Map<String, Route> routes = new HashMap<>();
  private final Map<String, Page> pages = Page.all();
  private final CallRunner calls;
  private final Origins origins;
  private final Duration maxConnectionAge;

  Router(Core core, CallRunner calls, Origins origins, Duration maxConnectionAge) {
    this.calls = calls;
    this.origins = origins;
    this.maxConnectionAge = maxConnectionAge;
    routes.put("/v1/convert", new ConvertRoute(core.files()));
    for (Route route : ConnectRoute.all(core.operations(), core.presses(), core.limits())) {
      routes.put("/tristim.v1.ColorService/" + route.method(), route);
    }
  }

  /** Refuses a request because the server is stopping, and has its caller connect elsewhere. */
  void turnAway(Request request, Response response, Callback callback) {
    origins.share(request, response.getHeaders().put(HttpHeader.CONNECTION, "close"));
    Refusal.of(HttpStatus.SERVICE_UNAVAILABLE_503, Code.UNAVAILABLE, "The server is stopping")
        .send(request, response, CompletableFuture.completedFuture(null), callback);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    HttpFields.Mutable headers = response.getHeaders();
    headers.put("X-Content-Type-Options", "nosniff");
    long opened = request.getConnectionMetaData().getConnection().getCreatedTimeStamp();
    if (System.currentTimeMillis() - opened > maxConnectionAge.toMillis()) {
      headers.put(HttpHeader.CONNECTION, "close");
    }
    origins.share(request, headers);
    String path = Request.getPathInContext(request);
    String method = request.getMethod();
    Page page = pages.get(path);
    Route route = routes.get(path);
    Refusal refusal;
    if (page != null && (method.equals("GET") || method.equals("HEAD"))) {
      page.send(response, callback);
      return true;
    } else if (page == null && route == null) {
      refusal =
          Refusal.of(
              HttpStatus.NOT_FOUND_404,
              Code.UNIMPLEMENTED,
              "Nothing is at "
                  + Failures.quote(String.valueOf(path))
                  + "; /openapi.json lists the paths");
    } else if (route == null || !(method.equals("POST") || method.equals("OPTIONS"))) {
      headers.put(HttpHeader.ALLOW, route == null ? "GET, HEAD" : "POST, OPTIONS");
      refusal =
          Refusal.of(
              HttpStatus.METHOD_NOT_ALLOWED_405,
              Code.UNIMPLEMENTED,
              "This path takes " + (route == null ? "GET" : "POST"));
    } else if (!origins.mayCall(request)) {
      refusal =
          Refusal.of(
              HttpStatus.FORBIDDEN_403,
              Code.PERMISSION_DENIED,
              "A page of another origin may call only if --cors-origins lists it");
    } else if (method.equals("OPTIONS")) {
      origins.answerPreflight(request, headers);
      response.setStatus(HttpStatus.NO_CONTENT_204);
      callback.succeeded();
      return true;
    } else if (!route.mediaTypes().contains(Exchange.mediaType(request))) {
      headers.put("Accept-Post", String.join(", ", route.mediaTypes()));
      refusal =
          Refusal.of(
              HttpStatus.UNSUPPORTED_MEDIA_TYPE_415,
              Code.INVALID_ARGUMENT,
              "Content-Type must be " + String.join(" or ", route.mediaTypes()));
    } else {
      calls.start(route, request, response, callback);
      return true;
    }
    refusal.send(request, response, CompletableFuture.completedFuture(null), callback);
    return true;
  }
}
