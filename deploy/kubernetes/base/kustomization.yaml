resources: [volume.yaml, catalog.yaml, stream.yaml, retrain.yaml, serve.yaml]
