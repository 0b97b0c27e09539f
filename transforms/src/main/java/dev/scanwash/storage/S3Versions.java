package dev.scanwash.storage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import software.amazon.awssdk.services.s3.model.DeleteMarkerEntry;
import software.amazon.awssdk.services.s3.model.DeleteObjectResponse;
import software.amazon.awssdk.services.s3.model.EncodingType;
import software.amazon.awssdk.services.s3.model.ListObjectVersionsRequest;
import software.amazon.awssdk.services.s3.model.ListObjectVersionsResponse;
import software.amazon.awssdk.services.s3.model.ObjectVersion;

/** What a bucket with versioning keeps of the objects that were deleted or written over. */
final class S3Versions {
  private static final String PROBE = ".scanwash-versions";

  private S3Versions() {}

  static void purge(String folder, Collection<String> names) throws IOException {
    S3Key probe = S3Key.of(folder + "/" + PROBE);
    if (keepsVersions(probe)) {
      purge(probe);
      for (String name : names) {
        purge(S3Key.of(folder + "/" + name));
      }
    }
  }

  /** Asking the bucket would take a permission that users of a plain one need not have. */
  private static boolean keepsVersions(S3Key absent) throws IOException {
    return S3Connection.ask(
            absent,
            Set.of("NoSuchKey"),
            s3 -> s3.deleteObject(delete -> delete.bucket(absent.bucket()).key(absent.key())))
        .map(DeleteObjectResponse::deleteMarker)
        .orElse(false);
  }

  /** Markers go last, because without its marker an old version would be the present one. */
  private static void purge(S3Key at) throws IOException {
    List<Map.Entry<String, String>> markers = new ArrayList<>();
    ListObjectVersionsRequest.Builder request =
        ListObjectVersionsRequest.builder()
            .bucket(at.bucket())
            .prefix(at.key())
            .encodingType(EncodingType.URL);
    List<Map.Entry<String, String>> versions = new ArrayList<>();
    ListObjectVersionsResponse page;
    do {
      page =
          S3Connection.ask(at, Set.of(), s3 -> s3.listObjectVersions(request.build()))
              .orElseThrow();
      for (ObjectVersion version : page.versions()) {
        if (!version.isLatest()) {
          versions.add(Map.entry(version.key(), version.versionId()));
        }
      }
      for (DeleteMarkerEntry marker : page.deleteMarkers()) {
        markers.add(Map.entry(marker.key(), marker.versionId()));
      }
      request.keyMarker(page.nextKeyMarker()).versionIdMarker(page.nextVersionIdMarker());
    } while (Boolean.TRUE.equals(page.isTruncated()));
    versions.addAll(markers);
    for (Map.Entry<String, String> version : versions) {
      if (version.getKey().equals(at.key()) || version.getKey().startsWith(at.prefix())) {
        S3Connection.ask(
            at,
            Set.of("NoSuchKey", "NoSuchVersion"),
            s3 ->
                s3.deleteObject(
                    delete ->
                        delete
                            .bucket(at.bucket())
                            .key(version.getKey())
                            .versionId(version.getValue())));
      }
    }
  }
}
