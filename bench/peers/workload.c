// Calls the C version of a workload. As WebAssembly it is a library for harness/subject.js. Natively it is a program:
//   workload ARGUMENTS OUTPUT CALLS
// ARGUMENTS holds three packed sets, two to time and one to check. The check makes CALLS calls and writes OUTPUT.
#include "workload.h"

// Reads one set of arguments as `packArguments` in harness/c-arguments.js laid it out, and moves `*packed` past it.
static Value *unpack(const char **packed) {
  int32_t count;
  memcpy(&count, *packed, sizeof count);
  *packed += sizeof count;
  Value *set = calloc(count, sizeof *set);
  for (Value *v = set; v < set + count; v++) {
    memcpy(&v->bytes, *packed, sizeof v->bytes);
    memcpy(v->shape, *packed + sizeof v->bytes, sizeof v->shape);
    *packed += sizeof v->bytes + sizeof v->shape;
    v->data = memcpy(aligned_alloc(64, (v->bytes + 63) / 64 * 64), *packed, v->bytes);
    *packed += v->bytes;
  }
  return set;
}

static Value *sets[3], output;

void load_sets(const char *packed) {
  for (int set = 0; set < 3; set++) sets[set] = unpack(&packed);
}

void call(int set) {
  if (output.fresh) free(output.data);
  output = run(sets[set]);
}

void *output_data(void) { return output.data; }
int output_bytes(void) { return output.bytes; }

#ifndef __wasm__
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "serve.h"

static const char *output_path;
static int checked_calls;

static void require(int ok, const char *what) {
  if (ok) return;
  fprintf(stderr, "cannot %s\n", what);
  exit(1);
}

static void run_on_set(int set) { call(set); }

static void check(void) {
  for (int i = 0; i < checked_calls; i++) call(2);
  FILE *file = fopen(output_path, "wb");
  require(file && fwrite(output.data, output.bytes, 1, file) == 1 && fclose(file) == 0, "write the output");
  puts("null");
}

int main(int argc, char **argv) {
  require(argc == 4, "run without three arguments");
#ifdef __GLIBC__
  // Keeps freed memory, or each call would spend most of its time in page faults on its temporaries.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
  FILE *file = fopen(argv[1], "rb");
  require(file && fseek(file, 0, SEEK_END) == 0, "open the arguments");
  long bytes = ftell(file);
  char *packed = malloc(bytes);
  rewind(file);
  require(fread(packed, bytes, 1, file) == 1, "read the arguments");
  load_sets(packed);
  free(packed);
  output_path = argv[2], checked_calls = atoi(argv[3]);
  serve();
}
#endif
