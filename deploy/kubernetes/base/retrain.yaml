# Retrains each night on an embedded Flink. The stream takes up a promoted model by itself.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: scanwash-retrain
spec:
  schedule: "0 2 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      template:
        spec:
          restartPolicy: OnFailure # A run that was killed goes on from its checkpoint.
          securityContext: {runAsNonRoot: true, runAsUser: 9999, fsGroup: 9999}
          containers:
            - name: retrain
              image: scanwash:0.1.0
              # A command would bypass the image's entry point, which sets the allocator.
              args: [scanwash, retrain, --state, /data/state, --minutes, "30"]
              resources:
                requests: {cpu: "2", memory: 4Gi}
                limits: {cpu: "2", memory: 4Gi} # It takes a slot for each core that it sees.
              volumeMounts: [{name: data, mountPath: /data}]
          volumes:
            - name: data
              persistentVolumeClaim: {claimName: scanwash-data}
