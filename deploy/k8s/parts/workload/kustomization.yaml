# The base without its autoscaler, which Kustomize 2 could not take out again for KEDA.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tristim
resources:
  - deployment.yaml
  - services.yaml
  - disruption-budget.yaml
  - network-policy.yaml
