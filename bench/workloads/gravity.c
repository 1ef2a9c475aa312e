#include "../peers/workload.h"

static void gravity(double *restrict vel, double *restrict pos, const double *restrict mass, int n, double dt,
                    int steps) {
  for (int t = 0; t < steps; t++) {
    for (int i = 0; i < n; i++) {
      double x = pos[i], y = pos[i + n], z = pos[i + 2 * n], ax = 0, ay = 0, az = 0;
      for (int j = 0; j < n; j++) {
        double dx = pos[j] - x, dy = pos[j + n] - y, dz = pos[j + 2 * n] - z;
        double r2 = dx * dx + dy * dy + dz * dz + 0.01;
        double w = mass[j] / (r2 * sqrt(r2));
        ax += w * dx;
        ay += w * dy;
        az += w * dz;
      }
      vel[i] += dt * ax;
      vel[i + n] += dt * ay;
      vel[i + 2 * n] += dt * az;
    }
    for (int p = 0; p < 3 * n; p++) pos[p] += dt * vel[p];
  }
}

Value run(const Value *a) {
  gravity(a[0].data, a[1].data, a[2].data, a[2].shape[0], scalar(a[3]), scalar(a[4]));
  return a[0];
}
