#include <fxdct/fxdct.h>
#include <stdio.h>

static uint8_t frame[240][320][3];
static uint8_t slot[4096];
static uint8_t workspace[FXDCT_ENCODER_WORKSPACE_SIZE + FXDCT_ENCODER_COMPACT_EXTRA(false) +
                         FXDCT_ENCODER_BUDGET_EXTRA];

int main(void) {
  const fxdct_encoder_options options = {
      .width = 320, .height = 240, .quality = 90, .compact = true, .max_bytes = sizeof slot};
  const fxdct_pixels pixels = fxdct_frame_pixels(FXDCT_FORMAT_RGB888, 320, 240, frame);
  const fxdct_sink sink = {.buffer = slot, .capacity = sizeof slot};
  size_t size = 0;
  return fread(frame, sizeof frame, 1, stdin) != 1 ||
         fxdct_encode(&options, &pixels, &sink, workspace, sizeof workspace, &size) != FXDCT_OK ||
         fwrite(slot, 1, size, stdout) != size;
}
