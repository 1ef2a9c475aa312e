#include "../peers/workload.h"

static void oscbank(float *restrict out, int n, double *restrict phases, const double *restrict rates,
                    const float *restrict levels, int count, float drive) {
  memset(out, 0, sizeof(float) * n);
  for (int k = 0; k < count; k++) {
    double phase = phases[k];
    for (int i = 0; i < n; i++) {
      out[i] += levels[k] * sinf(2 * M_PI * phase);
      phase += rates[k];
      if (phase >= 1) phase -= 1;
    }
    phases[k] = phase;
  }
  for (int i = 0; i < n; i++) out[i] = tanhf(drive * out[i]);
}

Value run(const Value *a) {
  oscbank(a[0].data, a[0].shape[0], a[1].data, a[2].data, a[3].data, a[1].shape[0], scalar(a[4]));
  return a[0];
}
