#include "../peers/workload.h"

static double dot(const double *x, const double *y, int n) {
  double sum = 0;
  for (int i = 0; i < n; i++) sum += x[i] * y[i];
  return sum;
}

static void sparsecg(double *restrict x, int n, const int32_t *restrict colptr, const int32_t *restrict rowval,
                     const double *restrict nzval, const double *restrict b, double tol, int maxiter) {
  size_t bytes = sizeof(double) * n;
  double *restrict r = malloc(bytes), *restrict p = malloc(bytes), *restrict ap = malloc(bytes);
  memset(x, 0, bytes), memcpy(r, b, bytes), memcpy(p, b, bytes);
  double rho = dot(r, r, n);
  for (int t = 0; t < maxiter && sqrt(rho) >= tol; t++) {
    memset(ap, 0, bytes);
    for (int j = 0; j < n; j++)
      for (int k = colptr[j] - 1; k < colptr[j + 1] - 1; k++) ap[rowval[k] - 1] += nzval[k] * p[j];
    double alpha = rho / dot(p, ap, n), old = rho;
    for (int i = 0; i < n; i++) {
      x[i] += alpha * p[i];
      r[i] -= alpha * ap[i];
    }
    rho = dot(r, r, n);
    double beta = rho / old;
    for (int i = 0; i < n; i++) p[i] = r[i] + beta * p[i];
  }
  free(r), free(p), free(ap);
}

Value run(const Value *a) {
  Value x = fresh(a[5].bytes);
  sparsecg(x.data, scalar(a[1]), a[2].data, a[3].data, a[4].data, a[5].data, scalar(a[6]), scalar(a[7]));
  return x;
}
