/* Runs one job on input.bin, and writes output.bin and report.bin for measure.py.
 * It calls nothing from the C library or libgcc, so whatever a job needs of them counts as its own.
 */
#include "board.h"
#include "job.h"

enum {
  WORKSPACE_CAPACITY = 256 * 1024,
  FILE_CAPACITY = (BOARD_SPARE_SIZE - WORKSPACE_CAPACITY) / 2,
  CALIBRATION_INSTRUCTIONS = 100000,
  PAINT = 0xA5
};

typedef struct Input {
  uint32_t width;
  uint32_t height;
  uint8_t data[];
} Input;

typedef struct Report {
  int32_t status;
  uint32_t ticks;
  uint32_t calibration_instructions;
  uint32_t calibration_ticks;
  uint32_t workspace;
  uint32_t stack;
} Report;

/* Under QEMU's -icount, this 24-bit timer counts down once in a fixed number of instructions. */
typedef struct SysTick {
  uint32_t control;
  uint32_t reload;
  uint32_t value;
} SysTick;

enum { TICKS_MASK = 0xFFFFFF, RUN_ON_CORE_CLOCK = 5, REACHED_ZERO = 1 << 16 };

static volatile SysTick* const systick = (volatile SysTick*)0xE000E010;

extern uint8_t board_stack_start[];

static void start_timer(void) {
  systick->control = 0;
  systick->reload = TICKS_MASK;
  systick->value = 0;
  systick->control = RUN_ON_CORE_CLOCK;
}

static uint32_t read_timer(void) {
  const uint32_t ticks = (0 - systick->value) & TICKS_MASK;
  if ((systick->control & REACHED_ZERO) != 0) {
    board_fail("the picture is too large: ", "the instruction counter overflowed");
  }
  return ticks;
}

static uint32_t time_known_loop(void) {
  uint32_t rounds = CALIBRATION_INSTRUCTIONS / 2;
  start_timer();
  __asm__ volatile(".syntax unified\n 1: subs %0, #1\n bne 1b" : "+l"(rounds) : : "cc");
  return read_timer();
}

/* Inlined, because a call would paint over its own frame. */
static inline __attribute__((always_inline)) void paint(volatile uint8_t* start,
                                                        const uint8_t* end) {
  while (start != end) {
    *start++ = PAINT;
  }
}

static inline __attribute__((always_inline)) const uint8_t* first_changed(const uint8_t* start,
                                                                          const uint8_t* end) {
  while (start != end && *start == PAINT) {
    ++start;
  }
  return start;
}

__attribute__((noinline)) static void measure(Job* job, Report* report) {
  const uint8_t* stack_pointer = NULL;
  __asm__ volatile("mov %0, sp" : "=r"(stack_pointer) : : "memory");
  paint(board_stack_start, stack_pointer);
  start_timer();
  report->status = run_job(job);
  report->ticks = read_timer();
  /* The stack grows by words, and the low bytes of the deepest one may look like paint. */
  report->stack =
      ((uint32_t)(stack_pointer - first_changed(board_stack_start, stack_pointer)) + 3) & ~3U;
}

int main(void) {
  static Job job;
  static Report report;
  Input* const input = (Input*)board_spare_memory();
  job.input_size = board_load("input.bin", input, FILE_CAPACITY) - sizeof(Input);
  job.input = input->data;
  job.width = input->width;
  job.height = input->height;
  job.output = board_spare_memory() + FILE_CAPACITY;
  job.output_size = FILE_CAPACITY;
  job.workspace = job.output + FILE_CAPACITY;
  const uint8_t* const end = job.workspace + WORKSPACE_CAPACITY;
  paint(job.workspace, end);

  report.calibration_instructions = CALIBRATION_INSTRUCTIONS;
  report.calibration_ticks = time_known_loop();
  measure(&job, &report);
  report.workspace = job.workspace_size;
  if (job.workspace_size > WORKSPACE_CAPACITY ||
      first_changed(job.workspace + job.workspace_size, end) != end) {
    board_fail("the job wrote past ", "its workspace");
  }
  board_write(board_create("output.bin"), 0, job.output, job.output_size);
  board_write(board_create("report.bin"), 0, &report, sizeof report);
  return 0;
}
