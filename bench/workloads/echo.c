#include "../peers/workload.h"

static void channel(float *restrict out, const float *restrict input, int n, float feedback, const Value *c) {
  float z1 = scalar(c[0]), z2 = scalar(c[1]), *restrict line = c[2].data;
  int length = c[2].shape[0], position = scalar(c[3]);
  for (int i = 0; i < n; i++) {
    float x = input[i], y = 0.2f * x + z1, delayed = line[position - 1];
    z1 = 0.4f * x + 0.4f * y + z2;
    z2 = 0.2f * x - 0.2f * y;
    line[position - 1] = y + feedback * delayed;
    position = position == length ? 1 : position + 1;
    out[i] = y + delayed;
  }
  *(double *)c[0].data = z1;
  *(double *)c[1].data = z2;
  *(double *)c[3].data = position;
}

Value run(const Value *a) {
  for (int k = 0; k < 2; k++) channel(a[k].data, a[2 + k].data, a[k].shape[0], scalar(a[4]), a + 5 + 4 * k);
  return a[1];
}
