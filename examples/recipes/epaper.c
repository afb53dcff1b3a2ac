#include <fxdct/fxdct.h>
#include <stdio.h>

enum { WIDTH = 400, HEIGHT = 300 };
static uint8_t file[65536];
static uint8_t screen[HEIGHT][WIDTH / 8];
static uint8_t workspace[FXDCT_DECODER_SMOOTH_WORKSPACE_SIZE(WIDTH)];
static fxdct_decoder decoder;

int main(void) {
  const fxdct_decoder_options options = {
      .format = FXDCT_FORMAT_GRAY1, .dither = FXDCT_DITHER_DIFFUSION, .upright = true};
  const fxdct_target target = {
      .pixels = screen[0], .stride = sizeof screen[0], .width = WIDTH, .height = HEIGHT};
  fxdct_source source = {.data = file, .size = fread(file, 1, sizeof file, stdin)};
  fxdct_info info;
  fxdct_status status = fxdct_decoder_read_header(&decoder, &source, &info);
  if (status == FXDCT_OK) {
    status = fxdct_decoder_decode(&decoder, &options, &target, workspace, sizeof workspace);
  }
  return status != FXDCT_OK || fwrite(screen, sizeof screen, 1, stdout) != 1;
}
