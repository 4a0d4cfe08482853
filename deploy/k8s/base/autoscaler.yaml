apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: tristim
  labels:
    app.kubernetes.io/name: tristim
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: tristim
  minReplicas: 3
  maxReplicas: 20
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
  behavior:
    # A replica takes its warm caches with it, so let them go slowly.
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - type: Pods
          value: 1
          periodSeconds: 60
