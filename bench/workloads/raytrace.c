#include "../peers/workload.h"

typedef struct {
  double x, y, z;
} Vec3;

typedef struct {
  Vec3 centre;
  double radius;
} Sphere;

static Vec3 add(Vec3 a, Vec3 b) { return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vec3 sub(Vec3 a, Vec3 b) { return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vec3 scale(double k, Vec3 a) { return (Vec3){k * a.x, k * a.y, k * a.z}; }
static double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static Vec3 unit(Vec3 a) { return scale(1 / sqrt(dot(a, a)), a); }

static inline double distance(const Sphere *s, Vec3 origin, Vec3 dir) {
  Vec3 offset = sub(s->centre, origin);
  double b = dot(offset, dir), disc = b * b - dot(offset, offset) + s->radius * s->radius;
  if (disc < 0) return INFINITY;
  double t = b - sqrt(disc);
  return t > 1e-6 ? t : INFINITY;
}

static double shade(const Sphere *restrict spheres, int count, Vec3 eye, Vec3 dir, Vec3 light) {
  double nearest = INFINITY;
  int hit = -1;
  for (int s = 0; s < count; s++) {
    double t = distance(spheres + s, eye, dir);
    if (t < nearest) nearest = t, hit = s;
  }
  if (hit < 0) return 0;
  Vec3 point = add(eye, scale(nearest, dir));
  for (int s = 0; s < count; s++)
    if (distance(spheres + s, point, light) < INFINITY) return 0.1;
  double cosine = dot(unit(sub(point, spheres[hit].centre)), light);
  return 0.1 + 0.9 * (cosine > 0 ? cosine : 0);
}

static void raytrace(double *restrict image, int w, int h, const Sphere *restrict spheres, int count) {
  Vec3 eye = {0, 0, 0}, light = unit((Vec3){1, 2, -2});
  for (int j = 0; j < h; j++)
    for (int i = 0; i < w; i++) {
      Vec3 dir = unit((Vec3){(i + 1 - w / 2.) / h, (j + 1 - h / 2.) / h, 1});
      image[i + w * j] = shade(spheres, count, eye, dir, light);
    }
}

Value run(const Value *a) {
  raytrace(a[0].data, a[0].shape[0], a[0].shape[1], a[1].data, a[1].shape[1]);
  return a[0];
}
