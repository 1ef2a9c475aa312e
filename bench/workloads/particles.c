#include "../peers/workload.h"

static void particles(float *restrict p, float *restrict v, int length, float dt) {
  for (int k = 0; k < length; k += 3) {
    p[k] += dt * (v[k] += dt * (1.5f - p[k]));
    p[k + 1] += dt * (v[k + 1] += dt * (-9.8f - p[k + 1]));
    p[k + 2] += dt * (v[k + 2] += dt * (0.5f - p[k + 2]));
  }
}

Value run(const Value *a) {
  particles(a[0].data, a[1].data, a[0].bytes / 4, scalar(a[2]));
  return a[0];
}
