package dev.scanwash.storage;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.S3Exception;

/**
 * The process's one S3 client. Its credentials, region and endpoint come from the SDK's own
 * sources, so they are in no job graph. A request waits for a store that has gone down.
 */
final class S3Connection {
  /** After this a job restarts, well before it would take a page that is held up for a lost one. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private static final Duration PAUSE = Duration.ofSeconds(2);
  private static final int LONGEST_CAUSE = 200;

  private static @Nullable S3Client client;

  /** A store that has never answered is more likely misnamed than down, so nothing waits for it. */
  private static volatile boolean hasAnswered;

  private static volatile boolean isStopping;

  private S3Connection() {}

  static void stopWaiting() {
    isStopping = true;
  }

  /**
   * Makes a request.
   *
   * @param expected the codes of errors that are an answer, and give nothing
   */
  static <T> Optional<T> ask(S3Key about, Set<String> expected, Function<S3Client, T> request)
      throws IOException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      try {
        T answer = request.apply(client());
        hasAnswered = true;
        return Optional.of(answer);
      } catch (SdkException | UncheckedIOException e) {
        if (e instanceof S3Exception refusal && expected.contains(code(refusal))) {
          hasAnswered = true;
          return Optional.empty();
        }
        String cause = about + ": " + StringUtils.abbreviate(e.getMessage(), LONGEST_CAUSE);
        if (!hasAnswered || isStopping || !mayPass(e) || Instant.now().isAfter(deadline)) {
          throw new IOException(cause, e);
        }
        LoggerFactory.getLogger(S3Connection.class).warn("Waiting for the store: {}", cause);
        pause();
      }
    }
  }

  private static String code(S3Exception refusal) {
    return refusal.awsErrorDetails() == null
        ? ""
        : String.valueOf(refusal.awsErrorDetails().errorCode());
  }

  private static boolean mayPass(RuntimeException failure) {
    return !(failure instanceof S3Exception refusal)
        || (refusal.statusCode() >= 500 && !isNotImplemented(refusal))
        || refusal.isThrottlingException();
  }

  static boolean isNotImplemented(@Nullable Throwable failure) {
    return failure instanceof S3Exception refusal && refusal.statusCode() == 501;
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(PAUSE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("stopped while waiting for the store");
    }
  }

  private static synchronized S3Client client() {
    if (client == null) {
      client = builder().build();
      // Other stores than Amazon's seldom have a host name for each bucket, and R2 refuses a body
      // that is signed in chunks.
      if (client.serviceClientConfiguration().endpointOverride().isPresent()) {
        client.close();
        client =
            builder()
                .forcePathStyle(true)
                .serviceConfiguration(s3 -> s3.chunkedEncodingEnabled(false))
                .build();
      }
    }
    return client;
  }

  /** Many of those stores also refuse the checksums that the SDK adds unasked. */
  private static S3ClientBuilder builder() {
    return S3Client.builder()
        .httpClientBuilder(UrlConnectionHttpClient.builder())
        .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
        .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
  }
}
