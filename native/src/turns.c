// The engine calls from any thread, and QuickJS bears one at a time. So threads take turns.
#include "gdview.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/resource.h>
#include <time.h>
#endif

#define MEGABYTE ((size_t)1 << 20)
/** Godot asks every system for at least this much stack on its main thread. */
#define MAIN_STACK (8 * MEGABYTE)
#ifdef __APPLE__
#define WORKER_BUDGET (MEGABYTE / 4)
#else
#define WORKER_BUDGET MEGABYTE
#endif
/** Two threads that wait for each other would otherwise never go on. */
#define LONGEST_WAIT_MS 10000

typedef struct {
  Chore run;
  void *data;
} Queued;

unsigned turn_count;

static _Thread_local struct {
  bool is_main;
  int depth;
} thread;

static atomic_bool is_taken, is_running;
static int lent_turns;
/** How far down the main thread's stack JavaScript may go. The rest is for the engine calls that it makes there. */
static uintptr_t main_stack_floor;
static bool is_limit_for_main;

static atomic_bool is_queue_locked, has_chores;
static Queued *queue;
static size_t queue_start, queue_end, queue_room;

static void sleep_a_millisecond(void) {
#ifdef _WIN32
  Sleep(1);
#else
  nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
#endif
}

static size_t main_stack_size(void) {
#ifndef _WIN32
  struct rlimit limit;
  if (getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < MAIN_STACK) return limit.rlim_cur;
#endif
  return MAIN_STACK;
}

void start_turns(void) {
  thread.is_main = true;
  main_stack_floor = (uintptr_t)__builtin_frame_address(0) - main_stack_size() / 4 * 3;
  is_running = true;
}

void stop_turns(void) { is_running = false; }
bool is_main_thread(void) { return thread.is_main; }
bool has_turn(void) { return thread.depth > 0; }
bool is_outermost_turn(void) { return thread.depth == 1 && lent_turns == 0; }

static void limit_stack(void) {
  if (thread.is_main && is_limit_for_main) return;
  uintptr_t here = (uintptr_t)__builtin_frame_address(0);
  size_t left = here > main_stack_floor ? here - main_stack_floor : 1;
  JS_UpdateStackTop(JS_GetRuntime(js));
  JS_SetMaxStackSize(JS_GetRuntime(js), thread.is_main ? left : WORKER_BUDGET);
  is_limit_for_main = thread.is_main;
}

bool try_turn(void) {
  if (!is_running) return false;
  if (thread.depth == 0) {
    if (atomic_exchange_explicit(&is_taken, true, memory_order_acquire)) return false;
    limit_stack();
  }
  thread.depth++;
  turn_count++;
  return true;
}

bool take_turn(void) {
  for (int waited = 0; is_running && waited < LONGEST_WAIT_MS; waited++) {
    if (try_turn()) return true;
    sleep_a_millisecond();
  }
  if (is_running)
    gd.print_script_error(
        "gdview refused a call of a script, since another thread has been running TypeScript for ten "
        "seconds. Do not wait for a thread that uses TypeScript.",
        "", "", 0, false);
  return false;
}

void end_turn(void) {
  if (--thread.depth == 0) atomic_store_explicit(&is_taken, false, memory_order_release);
}

void finish_turn(void) {
  if (has_chores && is_outermost_turn()) run_chores();
  end_turn();
}

int lend_turn(void) {
  if (!thread.is_main) return 0;
  // What JavaScript has let go of must be gone before the engine looks for it among the resources that it has loaded.
  run_chores();
  int depth = thread.depth;
  lent_turns++;
  thread.depth = 1;
  end_turn();
  return depth;
}

void reclaim_turn(int depth) {
  if (depth == 0) return;
  while (!try_turn()) sleep_a_millisecond();
  thread.depth = depth;
  lent_turns--;
}

static void lock_queue(void) {
  while (atomic_exchange_explicit(&is_queue_locked, true, memory_order_acquire)) continue;
}

static void unlock_queue(void) {
  atomic_store_explicit(&has_chores, queue_start < queue_end, memory_order_relaxed);
  atomic_store_explicit(&is_queue_locked, false, memory_order_release);
}

void add_chore(Chore run, void *data) {
  lock_queue();
  if (queue_end == queue_room) queue = realloc(queue, (queue_room = queue_room * 2 + 256) * sizeof *queue);
  queue[queue_end++] = (Queued){run, data};
  unlock_queue();
}

void run_chores(void) {
  // A chore may lead here again, so they are taken one at a time.
  while (thread.is_main && has_chores) {
    lock_queue();
    Queued next = queue[queue_start++];
    if (queue_start == queue_end) queue_start = queue_end = 0;
    unlock_queue();
    next.run(next.data);
  }
}
