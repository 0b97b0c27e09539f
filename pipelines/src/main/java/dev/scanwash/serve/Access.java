package dev.scanwash.serve;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and who may ask it.
 *
 * @param token without one, the address must be on loopback
 */
public record Access(InetAddress address, int port, @Nullable String token) {
  /** The token is never printed. */
  @Override
  public String toString() {
    return address.getHostAddress() + ":" + port;
  }
}
