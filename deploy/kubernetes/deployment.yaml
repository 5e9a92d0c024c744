apiVersion: apps/v1
kind: Deployment
metadata:
  name: cflp
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: cflp
  strategy:
    rollingUpdate:
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: cflp
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "3000"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # 5 s for the endpoint to be withdrawn, and at most 15 s to drain.
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: cflp
          # Build it from the Dockerfile and push it to a registry of your own.
          image: cflp-service:0.1.0
          ports:
            - name: http
              containerPort: 3000
          envFrom:
            # For CFLP_API_KEYS.
            - secretRef:
                name: cflp
                optional: true
          resources:
            requests:
              cpu: "2"
              memory: 4Gi
            # The CPU limit sets the number of workers.
            limits:
              cpu: "2"
              memory: 4Gi
          startupProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 1
            failureThreshold: 60
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
          # Not /readyz, which fails on a full queue: under load every pod would leave the Service and the
          # autoscaler's count at once. A pod that is being deleted leaves the Service whatever its probe says.
          readinessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
