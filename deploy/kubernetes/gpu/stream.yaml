apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: scanwash
spec:
  image: scanwash:0.1.0-cuda
  flinkConfiguration:
    external-resources: gpu
    external-resource.gpu.amount: "1"
    external-resource.gpu.kubernetes.config-key: nvidia.com/gpu
