package dev.tristim.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.TransformStreamResponse;
import org.junit.jupiter.api.Test;

class RepliesTest {
  private final Replies replies = new Replies();

  @Test
  void aReplyKeepsItsPixelsUntilItIsReleased() {
    TransformStreamResponse first = receive(pixels("first"));
    TransformStreamResponse second = receive(pixels("other"));
    replies.release(second);
    TransformStreamResponse third = receive(pixels("third"));

    assertThat(first).isEqualTo(pixels("first"));
    assertThat(third).isEqualTo(pixels("third"));
  }

  @Test
  void aShortReplyShowsNothingOfALongerOneBeforeIt() {
    replies.release(receive(pixels("a long reply")));

    assertThat(receive(pixels("ab"))).isEqualTo(pixels("ab"));
  }

  @Test
  void theReplyThatDescribesTheLinkIsNeverOverwritten() {
    TransformStreamResponse sent =
        pixels("first").toBuilder().setLink(LinkInfo.newBuilder().setInputChannels(3)).build();
    TransformStreamResponse first = receive(sent);
    replies.release(first);
    receive(pixels("other"));

    assertThat(first).isEqualTo(sent);
  }

  private TransformStreamResponse receive(TransformStreamResponse reply) {
    return replies.parse(replies.stream(reply));
  }

  private static TransformStreamResponse pixels(String text) {
    return TransformStreamResponse.newBuilder().setPixels(ByteString.copyFromUtf8(text)).build();
  }
}
