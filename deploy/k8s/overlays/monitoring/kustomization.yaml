# The base with scraping, alerts and the dashboard.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tristim
bases:
  - ../../base
  - ../../parts/monitoring
