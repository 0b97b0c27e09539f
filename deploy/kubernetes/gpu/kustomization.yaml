resources: [../base]
patches:
  - path: stream.yaml
