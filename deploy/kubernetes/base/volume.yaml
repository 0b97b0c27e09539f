# Results, models, the corpus and checkpoints. Every pod must see the same files.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: scanwash-data
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 100Gi}
