package dev.scanwash.model.infer;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.FinderNetwork.Channel;
import java.util.Arrays;

/**
 * What the line finder says of an image, at half of its size: one plane of bytes for each channel.
 */
public record LineMap(int width, int height, byte[] planes) {
  /** From -1 to 1, at a pixel that is counted row by row. */
  public float at(Channel channel, int pixel) {
    return (planes[channel.index() * width * height + pixel] & 0xff) / (GreyImage.WHITE / 2f) - 1;
  }

  /** White where a channel's chance is at least so much, and black elsewhere. */
  public GreyImage where(Channel channel, double chance) {
    int from = channel.index() * width * height;
    return new GreyImage(width, height, Arrays.copyOfRange(planes, from, from + width * height))
        .map(value -> value >= chance * GreyImage.WHITE ? GreyImage.WHITE : 0);
  }
}
