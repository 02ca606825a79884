/* What the generated parser needs: tokens, an arena and the merging of ambiguous parses. */
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

/* Known to program.ts. */
enum { EXIT_OUT_OF_MEMORY = 3 };
/* Known to read-arena.ts: what a node of two alternatives has in place of a production. */
enum { MERGED = -1 };

/* An offset into the arena. */
typedef int32_t Node;

static int32_t *arena;
static size_t arena_used, arena_capacity;
static size_t memory_cap;
static const int32_t *next_token;

/* The memory cap alone limits the stack. */
#define YYMAXDEPTH ((ptrdiff_t)(memory_cap / sizeof(yyGLRStackItem)))
#define YYINITDEPTH 1024

#define yylex(value) (*next_token++)
#define yyerror(message) ((void)0)

static __attribute__((noinline, cold)) void grow_arena(void) {
  arena_capacity = 2 * arena_used;
  if (arena_capacity > INT32_MAX) exit(EXIT_OUT_OF_MEMORY);
  arena = realloc(arena, arena_capacity * sizeof *arena);
  if (!arena) exit(EXIT_OUT_OF_MEMORY);
}

static inline __attribute__((always_inline)) Node allocate(size_t fields) {
  Node node = (Node)arena_used;
  arena_used += fields;
  if (arena_used > arena_capacity) grow_arena();
  return node;
}

static Node merge(Node first, Node second) {
  Node node = allocate(3);
  arena[node] = MERGED;
  arena[node + 1] = first;
  arena[node + 2] = second;
  return node;
}
