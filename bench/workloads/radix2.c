#include "../peers/workload.h"

static void reverse_bits(double *restrict x, int n) {
  for (int i = 1, j = 0; i < n; i++) {
    int bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j |= bit;
    if (i < j) {
      double re = x[2 * i], im = x[2 * i + 1];
      x[2 * i] = x[2 * j], x[2 * i + 1] = x[2 * j + 1];
      x[2 * j] = re, x[2 * j + 1] = im;
    }
  }
}

static void butterflies(double *restrict x, int n, const double *restrict twiddles) {
  for (int half = 1, stride = n >> 1; half < n; half *= 2, stride >>= 1)
    for (int start = 0; start < n; start += 2 * half)
      for (int k = 0; k < half; k++) {
        int a = 2 * (start + k), b = a + 2 * half;
        double wr = twiddles[2 * k * stride], wi = twiddles[2 * k * stride + 1];
        double re = x[b] * wr - x[b + 1] * wi, im = x[b] * wi + x[b + 1] * wr;
        x[b] = x[a] - re, x[b + 1] = x[a + 1] - im;
        x[a] += re, x[a + 1] += im;
      }
}

static void radix2(double *restrict data, int n, int columns) {
  double *restrict twiddles = malloc(sizeof(double) * n), scale = 1 / sqrt(n);
  for (int k = 0; k < n / 2; k++) {
    twiddles[2 * k] = cos(-2 * M_PI * k / n);
    twiddles[2 * k + 1] = sin(-2 * M_PI * k / n);
  }
  for (int c = 0; c < columns; c++) {
    double *x = data + 2 * n * c;
    reverse_bits(x, n);
    butterflies(x, n, twiddles);
    for (int p = 0; p < 2 * n; p++) x[p] *= scale;
  }
  free(twiddles);
}

Value run(const Value *a) {
  radix2(a[0].data, a[0].shape[0], a[0].shape[1]);
  return a[0];
}
