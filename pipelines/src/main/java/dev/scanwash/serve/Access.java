package dev.scanwash.serve;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and who may ask it.
 *
 * @param tokens without them, the address must be on loopback
 */
public record Access(InetAddress address, int port, @Nullable TokenFile tokens) {
  @Override
  public String toString() {
    return address.getHostAddress() + ":" + port;
  }
}
