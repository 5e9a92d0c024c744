apiVersion: v1
kind: Service
metadata:
  name: cflp
spec:
  selector:
    app.kubernetes.io/name: cflp
  ports:
    - name: http
      port: 3000
      targetPort: http
