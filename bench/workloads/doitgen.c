#include "../peers/workload.h"

static void doitgen(double *restrict a, const double *restrict b, int nr, int nq, int n) {
  double *restrict fibre = malloc(sizeof(double) * n);
  int plane = nr * nq;
  for (int r = 0; r < nr; r++)
    for (int q = 0; q < nq; q++) {
      int start = r + nr * q;
      for (int p = 0; p < n; p++) {
        double sum = 0;
        for (int s = 0; s < n; s++) sum += a[start + plane * s] * b[s + n * p];
        fibre[p] = sum;
      }
      for (int p = 0; p < n; p++) a[start + plane * p] = fibre[p];
    }
  free(fibre);
}

Value run(const Value *a) {
  doitgen(a[0].data, a[1].data, a[0].shape[0], a[0].shape[1], a[0].shape[2]);
  return a[0];
}
