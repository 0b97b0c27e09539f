package dev.scanwash.read;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import java.io.Serializable;
import java.util.List;

/** Says which model a new scan gets, and finds the models of the scans that are under way. */
public interface Models extends Serializable {
  Models SHIPPED = new Shipped();

  String current();

  Bundle get(String id);

  /** Always the same bundle, which travels with the job. */
  static Models fixed(Bundle bundle) {
    return new Fixed(bundle.id(), BundleFormat.encode(bundle));
  }

  /** Several bundles that travel with the job, of which new scans get the first. */
  static Models among(List<Bundle> bundles) {
    return new Among(bundles.stream().map(Models::fixed).toList());
  }

  /** Each is fixed. */
  record Among(List<Models> all) implements Models {
    @Override
    public String current() {
      return all.get(0).current();
    }

    @Override
    public Bundle get(String id) {
      return all.stream().filter(one -> one.current().equals(id)).findFirst().orElseThrow().get(id);
    }
  }

  /** The bundle in this release. */
  record Shipped() implements Models {
    private static final String ID = Bundle.shipped().id();

    @Override
    public String current() {
      return ID;
    }

    @Override
    public Bundle get(String id) {
      return Bundle.shipped();
    }
  }

  /** A bundle's id and its file. */
  record Fixed(String current, byte[] file) implements Models {
    @Override
    public Bundle get(String id) {
      return BundleFormat.decode(file, id);
    }
  }
}
