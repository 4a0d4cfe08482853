import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;

public class Main {
  public static void main(String[] args) {
    Link link = Link.of(Profile.builtIn("srgb"), Profile.builtIn("adobe-rgb"));
    Transform transform = Transform.compile(link, PixelFormat.UINT8, PixelFormat.UINT8);
    byte[] rgb = transform.apply(new byte[] {0, (byte) 255, 0});
    System.out.printf("%d %d %d%n", rgb[0] & 255, rgb[1] & 255, rgb[2] & 255);
  }
}
