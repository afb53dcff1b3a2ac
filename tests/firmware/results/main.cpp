// Runs the lines of plan.txt: "block", "encoder", "transform", or a number of rounds and a JPEG.
#include <cstring>

#include "board.h"
#include "case.hpp"

namespace {

// The cases keep their own state on the stack, beside the library's.
[[gnu::used, gnu::section(".more_stack")]] char more_stack[1536];

void run_line(const char* line) {
  if (std::strcmp(line, "block") == 0) {
    results::run_block_cases();
  } else if (std::strcmp(line, "encoder") == 0) {
    results::run_encoder_cases();
  } else if (std::strcmp(line, "transform") == 0) {
    results::run_transform_cases();
  } else {
    unsigned rounds = 0;
    for (; *line != ' '; ++line) {
      rounds = 10 * rounds + static_cast<unsigned>(*line - '0');
    }
    results::run_decoder_cases(line + 1, rounds);
    results::run_decoder_step_cases(line + 1, (rounds + 1) / 2);
  }
}

}  // namespace

int main() {
  fxdct_isa best = FXDCT_ISA_BEST;
  fxdct_available_isas(&best, 1);
  board_print(fxdct_isa_name(best));
  board_print(FXDCT_SMALL_MEMORY ? " small\n" : " large\n");

  static char plan[8192];
  board_load("plan.txt", plan, sizeof plan - 1);
  for (char *line = plan, *end = nullptr; (end = std::strchr(line, '\n')) != nullptr;
       line = end + 1) {
    *end = '\0';
    run_line(line);
  }
  return 0;
}
