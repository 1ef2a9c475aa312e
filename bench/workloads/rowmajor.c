#include "../peers/workload.h"

static void layer(float *restrict y, const float *restrict W, int m, int n, const float *restrict x, const float *restrict b) {
  for (int i = 0; i < m; i++) {
    float s = 0;
    for (int j = 0; j < n; j++) s += W[i * n + j] * x[j];
    y[i] = fmaxf(s + b[i], 0);
  }
}

Value run(const Value *a) {
  layer(a[0].data, a[1].data, a[1].shape[0], a[1].shape[1], a[2].data, a[3].data);
  return a[0];
}
