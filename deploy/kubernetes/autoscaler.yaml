apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: cflp
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: cflp
  minReplicas: 2
  maxReplicas: 10
  metrics:
    # A busy worker uses a whole core, so this is the share of workers that are busy.
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 60
  behavior:
    scaleDown:
      # Removing a pod ends its solves early, so do it slowly.
      stabilizationWindowSeconds: 600
      policies:
        - type: Pods
          value: 1
          periodSeconds: 120
