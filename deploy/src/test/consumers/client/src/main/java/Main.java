import dev.tristim.client.Links;
import dev.tristim.client.PixelFormats;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Link;

public class Main {
  public static void main(String[] args) {
    try (TristimClient client = TristimClient.connect(args[0])) {
      Link link = Links.of(Profiles.named("srgb"), Profiles.named("adobe-rgb")).build();
      byte[] green = {0, (byte) 255, 0};
      byte[] rgb = client.convert(link, PixelFormats.UINT8, PixelFormats.UINT8, green);
      System.out.printf("%d %d %d%n", rgb[0] & 255, rgb[1] & 255, rgb[2] & 255);
    }
  }
}
