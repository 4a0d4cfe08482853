# Monitoring, and scaling on the workers' saturation in place of CPU. KEDA makes an autoscaler of its own.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tristim
bases:
  - ../../parts/workload
  - ../../parts/monitoring
resources:
  - scaled-object.yaml
