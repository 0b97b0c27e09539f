resources: [volume.yaml, stream.yaml, retrain.yaml, serve.yaml]
