# The replicas, scaled on CPU.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tristim
bases:
  - ../parts/workload
resources:
  - autoscaler.yaml
