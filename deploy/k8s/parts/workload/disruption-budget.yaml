apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: tristim
  labels:
    app.kubernetes.io/name: tristim
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: tristim
