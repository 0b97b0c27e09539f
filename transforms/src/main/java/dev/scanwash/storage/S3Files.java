package dev.scanwash.storage;

import dev.scanwash.model.core.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLConnection;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.IOConsumer;
import software.amazon.awssdk.core.ResponseBytes;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.EncodingType;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.S3Object;

/** Objects on S3 or a store like it. An object appears whole or not at all, so none is renamed. */
final class S3Files implements FileAccess {
  private static final Set<String> BAD_NAME =
      Set.of("KeyTooLongError", "InvalidURI", "XMinioInvalidObjectName");
  private static final Set<String> ABSENT =
      Stream.concat(Stream.of("NoSuchKey"), BAD_NAME.stream())
          .collect(Collectors.toUnmodifiableSet());
  private static final Set<String> OVERTAKEN =
      Set.of("PreconditionFailed", "ConditionalRequestConflict", "NoSuchKey");

  /** Each try that fails means that another writer has succeeded. */
  private static final int MOST_TRIES = 100;

  @Override
  public Optional<byte[]> read(String file) throws IOException {
    return get(S3Key.of(file)).map(ResponseBytes::asByteArrayUnsafe);
  }

  private static Optional<ResponseBytes<GetObjectResponse>> get(S3Key at) throws IOException {
    return at.isTooLong()
        ? Optional.empty()
        : S3Connection.ask(
            at, ABSENT, s3 -> s3.getObjectAsBytes(get -> get.bucket(at.bucket()).key(at.key())));
  }

  /** A listing tells a missing object from a missing bucket, where a HEAD request does not. */
  @Override
  public OptionalLong size(String file) throws IOException {
    S3Key at = S3Key.of(file);
    if (at.isTooLong()) {
      return OptionalLong.empty();
    }
    ListObjectsV2Request request = listing(at).prefix(at.key()).maxKeys(1).build();
    return S3Connection.ask(at, BAD_NAME, s3 -> s3.listObjectsV2(request)).stream()
        .flatMap(page -> page.contents().stream())
        .filter(object -> object.key().equals(at.key()))
        .mapToLong(S3Object::size)
        .findFirst();
  }

  @Override
  public void write(String file, byte[] content) throws IOException {
    S3Key at = S3Key.of(file);
    if (at.isTooLong() || !put(at, putting(at), content, BAD_NAME)) {
      throw new InvalidPathException(file, "The store does not take this name");
    }
  }

  @Override
  public InputStream open(String file) throws IOException {
    S3Key at = S3Key.of(file);
    return S3Connection.ask(
            at, ABSENT, s3 -> s3.getObject(get -> get.bucket(at.bucket()).key(at.key())))
        .orElseThrow(() -> new NoSuchFileException(file));
  }

  /** A request must say its length and may be repeated, so a large object waits on this disk. */
  @Override
  public void store(String file, IOConsumer<OutputStream> content) throws IOException {
    S3Key at = S3Key.of(file);
    try (Spool spool = Spool.of(content)) {
      RequestBody body =
          RequestBody.fromContentProvider(spool::open, spool.length(), "application/octet-stream");
      if (at.isTooLong() || !put(at, putting(at), DigestUtils.md5(spool.open()), body, BAD_NAME)) {
        throw new InvalidPathException(file, "The store does not take this name");
      }
    }
  }

  @Override
  public void purge(String folder, Collection<String> names) throws IOException {
    S3Versions.purge(folder, names);
  }

  /** The write is conditional on the object's being as it was read. */
  @Override
  public void update(String file, Folder.Edit edit) throws IOException {
    S3Key at = S3Key.of(file);
    byte[] tried = null;
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
      Optional<ResponseBytes<GetObjectResponse>> stored = get(at);
      Optional<byte[]> content = stored.map(ResponseBytes::asByteArrayUnsafe);
      if (content.isPresent() && Arrays.equals(content.get(), tried)) {
        return; // The write went through, and only its answer was lost.
      }
      tried = edit.of(content);
      if (replace(at, stored.map(object -> object.response().eTag()), tried)) {
        return;
      }
    }
    throw new IOException(file + " keeps being changed by others");
  }

  /** Ceph matches an ETag only without its quotes, and some stores have no conditions at all. */
  private static boolean replace(S3Key at, Optional<String> eTag, byte[] content)
      throws IOException {
    try {
      return eTag.isEmpty()
          ? put(at, putting(at).ifNoneMatch("*"), content, OVERTAKEN)
          : put(at, putting(at).ifMatch(eTag.get()), content, OVERTAKEN)
              || put(at, putting(at).ifMatch(eTag.get().replace("\"", "")), content, OVERTAKEN);
    } catch (IOException e) {
      if (!S3Connection.isNotImplemented(e.getCause())) {
        throw e;
      }
      return put(at, putting(at), content, Set.of());
    }
  }

  /** With its type, so that a browser shows the report and its pictures. */
  private static PutObjectRequest.Builder putting(S3Key at) {
    return PutObjectRequest.builder()
        .bucket(at.bucket())
        .key(at.key())
        .contentType(URLConnection.getFileNameMap().getContentTypeFor(at.key()));
  }

  private static boolean put(
      S3Key at, PutObjectRequest.Builder request, byte[] content, Set<String> refusals)
      throws IOException {
    return put(at, request, DigestUtils.md5(content), RequestBody.fromBytes(content), refusals);
  }

  /** Object Lock refuses a write without a checksum, and MD5 is the one that all stores take. */
  private static boolean put(
      S3Key at,
      PutObjectRequest.Builder request,
      byte[] md5,
      RequestBody body,
      Set<String> refusals)
      throws IOException {
    PutObjectRequest checked = request.contentMD5(Base64.getEncoder().encodeToString(md5)).build();
    return S3Connection.ask(at, refusals, s3 -> s3.putObject(checked, body)).isPresent();
  }

  @Override
  public List<String> list(String folder) throws IOException {
    List<String> names = new ArrayList<>();
    S3Key at = S3Key.of(folder);
    turnPages(at, listing(at).delimiter("/"), file -> names.add(file.name()));
    return names;
  }

  @Override
  public void walk(String folder, IOConsumer<StoredFile> each) throws IOException {
    S3Key at = S3Key.of(folder);
    turnPages(at, listing(at), each);
  }

  private static ListObjectsV2Request.Builder listing(S3Key at) {
    return ListObjectsV2Request.builder()
        .bucket(at.bucket())
        .prefix(at.prefix())
        .encodingType(EncodingType.URL);
  }

  private static void turnPages(
      S3Key at, ListObjectsV2Request.Builder request, IOConsumer<StoredFile> each)
      throws IOException {
    ListObjectsV2Response page;
    do {
      page = S3Connection.ask(at, Set.of(), s3 -> s3.listObjectsV2(request.build())).orElseThrow();
      for (S3Object object : page.contents()) {
        if (!object.key().endsWith("/")) { // Some tools mark a folder with such an object.
          each.accept(
              new StoredFile(
                  object.key().substring(at.prefix().length()),
                  object.lastModified(),
                  object.size()));
        }
      }
      request.continuationToken(page.nextContinuationToken());
    } while (page.nextContinuationToken() != null);
  }

  @Override
  public void delete(String file) throws IOException {
    S3Key at = S3Key.of(file);
    if (!at.isTooLong()) {
      S3Connection.ask(
          at, ABSENT, s3 -> s3.deleteObject(delete -> delete.bucket(at.bucket()).key(at.key())));
    }
  }
}
