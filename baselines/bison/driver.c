/*
 * Usage: parser PARENT_PID MEMORY_MB TOKEN_COUNT [WARMUP ROUNDS ROUND_MS] < KINDS
 *
 * The kinds are 32-bit integers. With a protocol, the output is two doubles for each measured
 * round: parses and seconds. Without one, it is two doubles for one parse, its seconds and the
 * place of the rejection or -1, and then the arena, whose last node is the root.
 */
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { YYPARSE_ACCEPTED = 0, YYPARSE_EXHAUSTED = 2 };

/* Parses are batched between two readings of the clock until a batch takes this long. */
static const double SHORTEST_BATCH_SECONDS = 1e-4;

static pid_t parent;
static int32_t *tokens;
static uintptr_t call_stack_top;

static void fail(const char *what) {
  perror(what);
  exit(EXIT_FAILURE);
}

/* Bison resolves a split by recursion as deep as the split is long. A new limit needs a new exec. */
static void widen_call_stack(char **argv) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_STACK, &limit) != 0) return;
  rlim_t wanted = memory_cap < limit.rlim_max ? memory_cap : limit.rlim_max;
  if (limit.rlim_cur >= wanted) return;
  limit.rlim_cur = wanted;
  if (setrlimit(RLIMIT_STACK, &limit) == 0) execv(argv[0], argv);
}

static void limit_memory(void) {
  struct rlimit limit = {memory_cap, memory_cap};
  setrlimit(RLIMIT_AS, &limit);
#ifdef __GLIBC__
  /* Keeps the stack that one parse frees, so that the next pays for no page faults. */
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
#endif
}

/* A call stack that cannot grow shows as a fault just below it. Any other fault is a crash. */
static void exit_if_stack_is_full(int signal_number, siginfo_t *fault, void *context) {
  (void)context;
  if (call_stack_top - (uintptr_t)fault->si_addr <= memory_cap) _exit(EXIT_OUT_OF_MEMORY);
  raise(signal_number);
}

static void watch_call_stack(void) {
  static char room[1 << 16];
  stack_t spare = {.ss_sp = room, .ss_size = sizeof room};
  struct sigaction action = {.sa_sigaction = exit_if_stack_is_full,
                             .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND};
  call_stack_top = (uintptr_t)__builtin_frame_address(0);
  if (sigaltstack(&spare, NULL) != 0) fail("sigaltstack");
  if (sigaction(SIGSEGV, &action, NULL) != 0) fail("sigaction");
}

static void exit_if_orphaned(int signal_number) {
  (void)signal_number;
  if (getppid() != parent) _exit(EXIT_FAILURE);
}

static void watch_parent(void) {
  struct sigaction action = {.sa_handler = exit_if_orphaned, .sa_flags = SA_RESTART};
  struct itimerval period = {.it_interval = {0, 200000}, .it_value = {0, 200000}};
  if (sigaction(SIGALRM, &action, NULL) != 0) fail("sigaction");
  if (setitimer(ITIMER_REAL, &period, NULL) != 0) fail("setitimer");
}

static void read_tokens(size_t count) {
  tokens = malloc((count + 1) * sizeof *tokens);
  if (!tokens) exit(EXIT_OUT_OF_MEMORY);
  if (fread(tokens, sizeof *tokens, count, stdin) != count) fail("reading the tokens");
  for (size_t at = 0; at < count; at++) tokens[at] += T0;
  tokens[count] = YYEOF;
}

static void put(const void *data, size_t bytes) {
  if (bytes > 0 && fwrite(data, bytes, 1, stdout) != 1) fail("writing the result");
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

static int parse(void) {
  arena_used = 0;
  next_token = tokens;
  int status = yyparse();
  if (status == YYPARSE_EXHAUSTED) exit(EXIT_OUT_OF_MEMORY);
  return status == YYPARSE_ACCEPTED;
}

static void parse_once(void) {
  double start = now();
  int accepted = parse();
  double header[] = {now() - start, accepted ? -1 : next_token - tokens - 1};
  put(header, sizeof header);
  if (accepted) put(arena, arena_used * sizeof *arena);
}

static void time_rounds(long warmup, long rounds, double round_seconds) {
  long batch = 1;
  for (long round = -warmup; round < rounds; round++) {
    double start = now(), parses = 0, elapsed = 0;
    do {
      for (long done = 0; done < batch; done++) parse();
      parses += batch;
      double before = elapsed;
      elapsed = now() - start;
      if (elapsed - before < SHORTEST_BATCH_SECONDS) batch *= 2;
    } while (elapsed < round_seconds || elapsed == 0);
    double row[] = {parses, elapsed};
    if (round >= 0) put(row, sizeof row);
  }
}

int main(int argc, char **argv) {
  if (argc != 4 && argc != 7) return EXIT_FAILURE;
  parent = (pid_t)atol(argv[1]);
  memory_cap = (size_t)atol(argv[2]) << 20;
  widen_call_stack(argv);
  /* Each run has a copy of its own, so no file is left however the run ends. */
  unlink(argv[0]);
  watch_parent();
  watch_call_stack();
  limit_memory();
  read_tokens((size_t)atol(argv[3]));
  if (argc == 4) parse_once();
  else time_rounds(atol(argv[4]), atol(argv[5]), atof(argv[6]) / 1000);
  if (fflush(stdout) != 0) fail("writing the result");
  return EXIT_SUCCESS;
}
