// Answers the commands of harness/worker.js for a native program, which defines the two functions below.
#include <stdio.h>
#include <string.h>
#include <time.h>

static void run_on_set(int set);
static void check(void);

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e9 + t.tv_nsec;
}

static double time_calls(long calls) {
  static unsigned turn;
  double start = now();
  for (long i = 0; i < calls; i++) run_on_set(turn++ & 1);
  return (now() - start) / calls;
}

static double warm(long milliseconds) {
  long calls = 0;
  double start = now();
  for (; now() < start + milliseconds * 1e6; calls += 8) time_calls(8);
  return (now() - start) / calls;
}

static void serve(void) {
  char command[16];
  for (long number; scanf("%15s %ld", command, &number) == 2; fflush(stdout)) {
    if (!strcmp(command, "check")) check();
    else printf("%g\n", strcmp(command, "time") ? warm(number) : time_calls(number));
  }
}
