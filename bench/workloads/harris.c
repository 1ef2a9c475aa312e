#include "../peers/workload.h"

static float *box3(const float *restrict a, int m, int n) {
  int h = m - 2;
  float *restrict b = malloc(sizeof(float) * h * n), *restrict c = malloc(sizeof(float) * h * (n - 2));
  for (int j = 0; j < n; j++)
    for (int i = 0; i < h; i++) b[i + h * j] = a[i + m * j] + a[i + 1 + m * j] + a[i + 2 + m * j];
  for (int p = 0; p < h * (n - 2); p++) c[p] = b[p] + b[p + h] + b[p + 2 * h];
  free(b);
  return c;
}

static void harris(float *restrict out, const float *restrict img, int m, int n, float k) {
  int h = m - 2, w = n - 2;
  size_t bytes = sizeof(float) * h * w;
  float *restrict xx = malloc(bytes), *restrict yy = malloc(bytes), *restrict xy = malloc(bytes);
  for (int j = 0; j < w; j++)
    for (int i = 0; i < h; i++) {
      int p = i + 1 + m * (j + 1);
      float gx = (img[p + 1] - img[p - 1]) / 2, gy = (img[p + m] - img[p - m]) / 2;
      xx[i + h * j] = gx * gx;
      yy[i + h * j] = gy * gy;
      xy[i + h * j] = gx * gy;
    }
  float *sxx = box3(xx, h, w), *syy = box3(yy, h, w), *sxy = box3(xy, h, w);
  for (int p = 0; p < (h - 2) * (w - 2); p++) {
    float trace = sxx[p] + syy[p];
    out[p] = sxx[p] * syy[p] - sxy[p] * sxy[p] - k * trace * trace;
  }
  free(xx), free(yy), free(xy), free(sxx), free(syy), free(sxy);
}

Value run(const Value *a) {
  int m = a[0].shape[0], n = a[0].shape[1];
  Value out = fresh(sizeof(float) * (m - 4) * (n - 4));
  harris(out.data, a[0].data, m, n, scalar(a[1]));
  return out;
}
