#include <fxdct/fxdct.h>
#include <stdio.h>

static uint8_t frame[240][320][3];
static uint8_t workspace[FXDCT_ENCODER_WORKSPACE_SIZE];
static uint8_t jpeg[32768];

int main(void) {
  for (int y = 0; y < 240; ++y) {
    for (int x = 0; x < 320; ++x) {
      frame[y][x][0] = (uint8_t)y; /* black at the top, red at the bottom */
    }
  }
  const fxdct_encoder_options options = {
      .width = 320, .height = 240, .format = FXDCT_FORMAT_RGB888, .quality = 85};
  const fxdct_pixels pixels = fxdct_frame_pixels(options.format, 320, 240, frame);
  const fxdct_sink sink = {.buffer = jpeg, .capacity = sizeof jpeg};
  size_t size = 0;
  const fxdct_status status =
      fxdct_encode(&options, &pixels, &sink, workspace, sizeof workspace, &size);
  if (status != FXDCT_OK) {
    fprintf(stderr, "%s\n", fxdct_status_text(status));
    return 1;
  }
  return fwrite(jpeg, 1, size, stdout) == size ? 0 : 1;
}
