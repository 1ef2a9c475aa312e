#include "../peers/workload.h"

static uint8_t mix(int over, int under, int alpha) { return (over * alpha + under * (255 - alpha) + 127) / 255; }

static void blend(uint8_t *restrict out, const uint8_t *restrict top, const uint8_t *restrict bottom, int length) {
  for (int p = 0; p < length; p += 4) {
    int alpha = top[p + 3];
    out[p] = mix(top[p], bottom[p], alpha);
    out[p + 1] = mix(top[p + 1], bottom[p + 1], alpha);
    out[p + 2] = mix(top[p + 2], bottom[p + 2], alpha);
    out[p + 3] = mix(255, bottom[p + 3], alpha);
  }
}

Value run(const Value *a) {
  blend(a[0].data, a[1].data, a[2].data, a[0].bytes);
  return a[0];
}
