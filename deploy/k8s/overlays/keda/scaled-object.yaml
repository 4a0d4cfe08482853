apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: tristim
  labels:
    app.kubernetes.io/name: tristim
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: tristim
  minReplicaCount: 3
  maxReplicaCount: 20
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # A replica takes its warm caches with it, so let them go slowly.
        scaleDown:
          stabilizationWindowSeconds: 300
          policies:
            - type: Pods
              value: 1
              periodSeconds: 60
  triggers:
    # The query counts replicas' worth of busy workers. Divided by the threshold, it is the replicas wanted.
    - type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        query: sum(rate(tristim_worker_busy_seconds_total{job="tristim", namespace="tristim"}[1m]) / tristim_workers{job="tristim", namespace="tristim"})
        threshold: "0.7"
        # No data must not read as no load.
        ignoreNullValues: "false"
