// The kernels suite in C. Usage: kernels NAME SIZE; it answers the commands of harness/worker.js.
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include "serve.h"

#define KERNEL(name) \
  static void name(int n, int side, double *restrict out, double *restrict a, double *restrict b, double *restrict c)

KERNEL(poly) {
  for (int i = 0; i < n; i++) out[i] = 2 * a[i] + 3 * b[i] * c[i] - a[i] * a[i];
}

KERNEL(smooth) {
  for (int i = 0; i < n - 2; i++) out[i] = 0.25 * a[i] + 0.5 * a[i + 1] + 0.25 * a[i + 2];
}

KERNEL(heat) {
  for (int j = 1; j < side - 1; j++)
    for (int k = j * side + 1; k < (j + 1) * side - 1; k++)
      out[k] = a[k] + 0.1 * (a[k - 1] + a[k + 1] + a[k - side] + a[k + side] - 4 * a[k]);
}

KERNEL(center) {
  for (int j = 0; j < side; j++)
    for (int i = 0; i < side; i++) out[i + j * side] = a[i + j * side] - b[i];
}

// Partial sums, since C may not regroup a sum by itself and dotfuse may. The sizes are multiples of 16.
KERNEL(dist) {
  double partial[16] = {0}, sum = 0;
  for (int i = 0; i < n; i += 16)
    for (int k = 0; k < 16; k++) partial[k] += (a[i + k] - b[i + k]) * (a[i + k] - b[i + k]);
  for (int k = 0; k < 16; k++) sum += partial[k];
  out[0] = sqrt(sum);
}

KERNEL(gauss) {
  for (int i = 0; i < n; i++) out[i] = exp(-0.5 * a[i] * a[i]);
}

KERNEL(mix) {
  float *mixed = (float *)out, *dry = (float *)a, *wet = (float *)b, g = 0.375f;
  for (int i = 0; i < n; i++) {
    float v = (1 - g) * dry[i] + g * wet[i];
    mixed[i] = v < -1 ? -1 : v > 1 ? 1 : v;
  }
}

KERNEL(mandel) {
  for (int j = 1; j <= side; j++)
    for (int i = 1; i <= side; i++) {
      double cr = 3.0 * j / side - 2, ci = 3.0 * i / side - 1.5, zr = 0, zi = 0;
      int k = 0;
      while (k < 100 && zr * zr + zi * zi <= 4) {
        double next = zr * zr - zi * zi + cr;
        zi = 2 * zr * zi + ci, zr = next, k++;
      }
      out[i - 1 + (j - 1) * side] = k;
    }
}

// Input k is drawn from ±spread[k].
static const struct kernel {
  const char *name;
  void (*run)(int, int, double *, double *, double *, double *);
  double spread[3];
  int single;
} kernels[] = {
    {"poly!", poly, {1, 1, 1}}, {"smooth", smooth, {1}}, {"heat!", heat, {1}},     {"center", center, {1, 1}},
    {"dist", dist, {1, 1}},     {"gauss", gauss, {3}},   {"mix!", mix, {1, 2}, 1}, {"mandel", mandel},
};

static const struct kernel *kernel;
static double *sets[2][4];
static int n, side;

static void run_on_set(int k) { kernel->run(n, side, sets[k][0], sets[k][1], sets[k][2], sets[k][3]); }

static void make_arguments(int set) {
  uint32_t state = 12345 + set;
  for (int k = 0; k < 4; k++) {
    double *array = sets[set][k] = memset(aligned_alloc(64, n * sizeof(double)), 0, n * sizeof(double));
    for (int i = 0; k > 0 && i < n; i++) {
      state = state * 1664525 + 1013904223;
      double x = kernel->spread[k - 1] * (state / 2147483648.0 - 1);
      if (kernel->single) ((float *)array)[i] = x;
      else array[i] = x;
    }
  }
}

static void check(void) {
  double sum = 0, squares = 0;
  uint32_t state = 1;
  run_on_set(0);
  for (long k = 0; k < n; k++) {
    double x = kernel->single ? ((float *)sets[0][0])[k] : sets[0][0][k];
    state = state * 1664525 + 1013904223;
    sum += x * (int32_t)state / (1 << 30), squares += x * x;
  }
  printf("{\"sum\": %.17g, \"norm\": %.17g}\n", sum, sqrt(squares));
}

int main(int argc, char **argv) {
  for (size_t k = 0; argc == 3 && k < sizeof kernels / sizeof *kernels; k++)
    if (!strcmp(kernels[k].name, argv[1])) kernel = &kernels[k];
  if (!kernel) return 2;
  n = atoi(argv[2]), side = sqrt(n);
  make_arguments(0), make_arguments(1);
  serve();
}
