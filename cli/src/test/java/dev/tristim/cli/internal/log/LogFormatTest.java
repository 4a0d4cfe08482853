package dev.tristim.cli.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LogFormatTest {
  private static final String HOSTILE =
      "a\"\\\r\nlevel=ERROR \u001b[2J\u009b\u2028\u202e\ud83d\ude00";

  @Test
  void jsonCarriesAnyTextOnOnePrintableLine() {
    String line = LogFormat.JSON.line(Map.of("file", HOSTILE, "port", 80));
    assertThat(line).matches("[ -~]+");
    JsonObject event = JsonParser.parseString(line).getAsJsonObject();
    assertThat(event.get("file").getAsString()).isEqualTo(HOSTILE);
    assertThat(event.getAsJsonPrimitive("port").isNumber()).isTrue();
  }

  @Test
  void textQuotesAllButPlainWords() {
    assertThat(LogFormat.TEXT.line(Map.of("host", "127.0.0.1"))).isEqualTo("host=127.0.0.1");
    assertThat(LogFormat.TEXT.line(Map.of("file", "a b=\"c\"\n")))
        .isEqualTo("file=\"a b=\\\"c\\\"\\n\"");
  }
}
