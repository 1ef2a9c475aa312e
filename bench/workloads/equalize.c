#include "../peers/workload.h"

static void equalize(double *restrict out, const double *restrict x, int n, int nbins) {
  double lo = INFINITY, hi = -INFINITY;
  for (int i = 0; i < n; i++) {
    if (x[i] < lo) lo = x[i];
    if (x[i] > hi) hi = x[i];
  }
  double scale = nbins / (hi - lo);
  int *restrict bins = malloc(sizeof(int) * n), *restrict counts = calloc(nbins, sizeof(int));
  for (int i = 0; i < n; i++) {
    int b = (x[i] - lo) * scale;
    if (b > nbins - 1) b = nbins - 1;
    bins[i] = b;
    counts[b]++;
  }
  double *restrict cdf = malloc(sizeof(double) * nbins);
  for (int b = 0, total = 0; b < nbins; b++) {
    total += counts[b];
    cdf[b] = (double)total / n;
  }
  for (int i = 0; i < n; i++) out[i] = cdf[bins[i]];
  free(bins), free(counts), free(cdf);
}

Value run(const Value *a) {
  equalize(a[0].data, a[1].data, a[1].shape[0], scalar(a[2]));
  return a[0];
}
