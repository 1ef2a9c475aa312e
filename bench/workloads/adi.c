#include "../peers/workload.h"

static void solve(double *restrict u, int stride, int n, const double *restrict w, double r) {
  double x = 0;
  for (int i = 0; i < n; i++) u[i * stride] = x = (u[i * stride] + r * x) * w[i];
  for (int i = n - 2; i >= 0; i--) u[i * stride] = x = u[i * stride] + r * w[i] * x;
}

static void adi(double *restrict u, const double *restrict source, int m, int n, double r, int steps) {
  int longest = m > n ? m : n;
  double *restrict w = malloc(sizeof(double) * longest);
  w[0] = 1 / (1 + 2 * r);
  for (int i = 1; i < longest; i++) w[i] = 1 / (1 + 2 * r - r * r * w[i - 1]);
  for (int t = 0; t < steps; t++) {
    for (int p = 0; p < m * n; p++) u[p] += source[p];
    for (int j = 0; j < n; j++) solve(u + m * j, 1, m, w, r);
    for (int i = 0; i < m; i++) solve(u + i, m, n, w, r);
  }
  free(w);
}

Value run(const Value *a) {
  adi(a[0].data, a[1].data, a[0].shape[0], a[0].shape[1], scalar(a[2]), scalar(a[3]));
  return a[0];
}
