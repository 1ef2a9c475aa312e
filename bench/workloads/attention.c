#include "../peers/workload.h"

static void attention(float *restrict o, const float *restrict q, const float *restrict k, const float *restrict v,
                      int d, int n, int heads) {
  float scale = 1 / sqrtf(d), *restrict weights = malloc(sizeof(float) * n);
  memset(o, 0, sizeof(float) * d * n * heads);
  for (int h = 0; h < heads; h++)
    for (int j = 0; j < n; j++) {
      int head = d * n * h, token = head + d * j;
      float max = -INFINITY, sum = 0;
      for (int i = 0; i < n; i++) {
        float s = 0;
        for (int c = 0; c < d; c++) s += k[head + d * i + c] * q[token + c];
        weights[i] = s * scale;
        if (weights[i] > max) max = weights[i];
      }
      for (int i = 0; i < n; i++) {
        weights[i] = expf(weights[i] - max);
        sum += weights[i];
      }
      for (int i = 0; i < n; i++) {
        float w = weights[i] / sum;
        for (int c = 0; c < d; c++) o[token + c] += w * v[head + d * i + c];
      }
    }
  free(weights);
}

Value run(const Value *a) {
  attention(a[0].data, a[1].data, a[2].data, a[3].data, a[0].shape[0], a[0].shape[1], a[0].shape[2]);
  return a[0];
}
