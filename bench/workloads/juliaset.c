#pragma GCC optimize("fp-contract=off") // The orbits are chaotic: a fused multiply-add could change the counts.
#include "../peers/workload.h"

static void juliaset(int32_t *restrict out, const double *restrict xs, const double *restrict ys, int w, int h,
                     double re, double im, int limit) {
  for (int j = 0; j < h; j++)
    for (int i = 0; i < w; i++) {
      double x = xs[i], y = ys[j];
      int n = 0;
      while (x * x + y * y <= 4 && n < limit) {
        double next = x * x - y * y + re;
        y = 2 * x * y + im;
        x = next;
        n++;
      }
      out[i + w * j] = n;
    }
}

Value run(const Value *a) {
  int w = a[0].shape[0], h = a[1].shape[0];
  Value out = fresh(sizeof(int32_t) * w * h);
  juliaset(out.data, a[0].data, a[1].data, w, h, scalar(a[2]), scalar(a[3]), scalar(a[4]));
  return out;
}
