#include <fxdct/fxdct.h>
#include <stdio.h>
#include <string.h>

enum { N = 256 };
static uint8_t tables[FXDCT_MDCT_WORKSPACE_SIZE(N, 0)];
static uint8_t history[2][FXDCT_MDCT_STREAM_SIZE(N)];

int main(void) {
  const fxdct_mdct_options options = {.length = N};
  fxdct_mdct_plan plan;
  fxdct_mdct_stream in;
  fxdct_mdct_stream out;
  bool good = fxdct_mdct_init(&plan, &options, tables, sizeof tables) == FXDCT_OK &&
              fxdct_mdct_start(&in, &plan, history[0], sizeof history[0]) == FXDCT_OK &&
              fxdct_mdct_start(&out, &plan, history[1], sizeof history[1]) == FXDCT_OK;
  const fxdct_blocks whole = FXDCT_BLOCKS_LONG;
  int16_t samples[N];
  int16_t spectrum[N];
  while (good && fread(samples, sizeof samples, 1, stdin) == 1) {
    good = fxdct_mdct_forward_q15(&in, samples, whole, whole, spectrum) == FXDCT_OK;
    memset(spectrum + N / 2, 0, sizeof spectrum / 2);
    good = good && fxdct_mdct_inverse_q15(&out, spectrum, whole, samples) == FXDCT_OK &&
           fwrite(samples, sizeof samples, 1, stdout) == 1;
  }
  return !good;
}
