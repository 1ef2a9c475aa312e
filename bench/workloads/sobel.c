#include "../peers/workload.h"

static void sobel(uint8_t *restrict out, const uint8_t *restrict image, int w, int h) {
  uint8_t *restrict g = malloc(w * h);
  for (int p = 0; p < w * h; p++) g[p] = (77 * image[4 * p] + 150 * image[4 * p + 1] + 29 * image[4 * p + 2]) >> 8;
  for (int y = 1; y < h - 1; y++) {
    for (int x = 1; x < w - 1; x++) {
      int p = x + y * w;
      int gx = g[p + 1 - w] + 2 * g[p + 1] + g[p + 1 + w] - g[p - 1 - w] - 2 * g[p - 1] - g[p - 1 + w];
      int gy = g[p - 1 + w] + 2 * g[p + w] + g[p + 1 + w] - g[p - 1 - w] - 2 * g[p - w] - g[p + 1 - w];
      int edge = abs(gx) + abs(gy);
      out[4 * p] = out[4 * p + 1] = out[4 * p + 2] = edge < 255 ? edge : 255;
      out[4 * p + 3] = 255;
    }
  }
  free(g);
}

Value run(const Value *a) {
  sobel(a[0].data, a[1].data, a[1].shape[1], a[1].shape[2]);
  return a[0];
}
