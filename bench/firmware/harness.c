/* Runs one job on input.bin, and writes output.bin and report.bin for measure.py.
 * It calls nothing from the C library or libgcc, so whatever a job needs of them counts as its own.
 */
#include "board.h"
#include "core.h"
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

extern uint8_t board_stack_start[];

static uint32_t read_timer(void) {
  const uint32_t ticks = core_read_timer();
  if (ticks == CORE_TIMER_OVERFLOW) {
    board_fail("the picture is too large: ", "the instruction counter overflowed");
  }
  return ticks;
}

static uint32_t time_known_loop(void) {
  core_start_timer();
  core_spin(CALIBRATION_INSTRUCTIONS / 2);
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
  const uint8_t* const stack_pointer = core_stack_pointer();
  paint(board_stack_start, stack_pointer);
  core_start_timer();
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
