#include "../peers/workload.h"

static void fdtd2d(double *restrict ez, double *restrict hx, double *restrict hy, const double *restrict ce, int m,
                   int n, int steps) {
  const double ch = 0.5;
  for (int t = 0; t < steps; t++) {
    for (int p = 0; p < m * (n - 1); p++) hx[p] -= ch * (ez[p + m] - ez[p]);
    for (int j = 0; j < n; j++)
      for (int i = 0; i < m - 1; i++) hy[i + (m - 1) * j] += ch * (ez[i + 1 + m * j] - ez[i + m * j]);
    for (int j = 1; j < n - 1; j++)
      for (int i = 1; i < m - 1; i++) {
        int p = i + m * j, q = p - j;
        ez[p] += ce[p] * (hy[q] - hy[q - 1] - (hx[p] - hx[p - m]));
      }
  }
}

Value run(const Value *a) {
  fdtd2d(a[0].data, a[1].data, a[2].data, a[3].data, a[0].shape[0], a[0].shape[1], scalar(a[4]));
  return a[0];
}
