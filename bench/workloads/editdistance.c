#include "../peers/workload.h"

static int min(int a, int b) { return a < b ? a : b; }

static int editdistance(const uint8_t *restrict a, const uint8_t *restrict b, int m, int n) {
  int *prev = malloc(sizeof(int) * (n + 1)), *curr = malloc(sizeof(int) * (n + 1));
  for (int j = 0; j <= n; j++) prev[j] = j;
  for (int i = 0; i < m; i++) {
    curr[0] = i + 1;
    for (int j = 0; j < n; j++) curr[j + 1] = min(min(prev[j + 1] + 1, curr[j] + 1), prev[j] + (a[i] != b[j]));
    int *swap = prev;
    prev = curr, curr = swap;
  }
  int distance = prev[n];
  free(prev), free(curr);
  return distance;
}

Value run(const Value *a) { return number(editdistance(a[0].data, a[1].data, a[0].bytes, a[1].bytes)); }
