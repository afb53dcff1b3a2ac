#include <fxdct/fxdct.h>
#include <stdio.h>

enum { WIDTH = 320, HEIGHT = 240, ROWS = 8 };
static uint8_t strip[ROWS][WIDTH * 2];
static uint8_t packet[244];
static uint8_t workspace[FXDCT_ENCODER_WORKSPACE_SIZE];

static bool send(void* radio, const uint8_t* data, size_t size) {
  return fwrite(data, 1, size, radio) == size;
}

int main(void) {
  const fxdct_encoder_options options = {.width = WIDTH,
                                         .height = HEIGHT,
                                         .format = FXDCT_FORMAT_YUYV,
                                         .sampling = FXDCT_SAMPLING_422};
  const fxdct_sink sink = {
      .buffer = packet, .capacity = sizeof packet, .write = send, .context = stdout};
  const fxdct_pixels pixels = {.data = {strip[0]}, .stride = {sizeof strip[0]}};
  fxdct_encoder encoder;
  fxdct_status status = fxdct_encoder_start(&encoder, &options, &sink, workspace, sizeof workspace);
  while (status == FXDCT_OK && fread(strip, sizeof strip, 1, stdin) == 1) {
    status = fxdct_encoder_write(&encoder, &pixels, ROWS);
  }
  return status != FXDCT_OK || fxdct_encoder_finish(&encoder, NULL) != FXDCT_OK;
}
