#include <fxdct/fxdct.h>
#include <stdio.h>

static uint8_t chunk[512];
static uint8_t frame[240][320][3];
static uint8_t workspace[FXDCT_DECODER_SMOOTH_WORKSPACE_SIZE(320)];
static fxdct_decoder decoder;

static ptrdiff_t receive(void* camera, uint8_t* buffer, size_t capacity) {
  return (ptrdiff_t)fread(buffer, 1, capacity, camera);
}

int main(void) {
  const fxdct_decoder_options options = {.format = FXDCT_FORMAT_RGB888};
  const fxdct_target target = {
      .pixels = frame[0][0], .stride = sizeof frame[0], .width = 320, .height = 240};
  fxdct_source source = {
      .read = receive, .context = stdin, .buffer = chunk, .capacity = sizeof chunk};
  while (fxdct_source_find_picture(&source) == FXDCT_OK) {
    fxdct_status status = fxdct_decoder_read_header(&decoder, &source, NULL);
    if (status == FXDCT_OK) {
      status = fxdct_decoder_decode(&decoder, &options, &target, workspace, sizeof workspace);
    }
    /* A broken frame is dropped, and the next one is found. */
    if (status == FXDCT_OK && fwrite(frame, sizeof frame, 1, stdout) != 1) {
      return 1;
    }
  }
  return 0;
}
