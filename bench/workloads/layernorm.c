#include "../peers/workload.h"

static void layernorm(float *restrict y, const float *restrict x, const float *restrict gamma,
                      const float *restrict beta, int d, int n) {
  for (int j = 0; j < n; j++) {
    int start = d * j;
    float sum = 0, squares = 0;
    for (int i = 0; i < d; i++) sum += x[start + i];
    float mean = sum / d;
    for (int i = 0; i < d; i++) {
      float e = x[start + i] - mean;
      squares += e * e;
    }
    float std = sqrtf(squares / d + 1e-5f);
    for (int i = 0; i < d; i++) y[start + i] = gamma[i] * (x[start + i] - mean) / std + beta[i];
  }
}

Value run(const Value *a) {
  layernorm(a[0].data, a[1].data, a[2].data, a[3].data, a[1].shape[0], a[1].shape[1]);
  return a[0];
}
