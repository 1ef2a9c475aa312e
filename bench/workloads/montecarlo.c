#include "../peers/workload.h"

static double uniform(uint64_t *restrict state) {
  uint64_t s = *state;
  s ^= s << 13;
  s ^= s >> 7;
  s ^= s << 17;
  *state = s;
  return (s >> 11) * 0x1p-53;
}

static double montecarlo(uint64_t state, int samples) {
  double total = 0;
  for (int i = 0; i < samples; i++) {
    double x = uniform(&state), y = uniform(&state);
    total += 1 / (1 + x * x + y * y);
  }
  return total / samples;
}

Value run(const Value *a) { return number(montecarlo(scalar(a[0]), scalar(a[1]))); }
