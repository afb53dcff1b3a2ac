#include <fxdct/fxdct.h>
#include <stdio.h>

enum { MAX_WIDTH = 640, ROWS = 16 };
static uint8_t rows[ROWS * MAX_WIDTH];
static uint8_t workspace[FXDCT_DECODER_NEAREST_WORKSPACE_SIZE];
static fxdct_decoder decoder;
static fxdct_source source = {.open_ended = true};
static bool started;

static fxdct_status step(void) {
  static const fxdct_decoder_options options = {.format = FXDCT_FORMAT_GRAY8,
                                                .upsampling = FXDCT_UPSAMPLING_NEAREST};
  if (!started) {
    fxdct_info info;
    const fxdct_status status = fxdct_decoder_parse_header(&decoder, &info);
    started = status == FXDCT_OK;
    return !started ? status
           : info.width > MAX_WIDTH
               ? FXDCT_ERROR_SIZE
               : fxdct_decoder_start(&decoder, &options, workspace, sizeof workspace);
  }
  const fxdct_planes to = {.data = {rows}};
  fxdct_rectangle area;
  const fxdct_status status = fxdct_decoder_read_rows(&decoder, &to, ROWS, &area);
  const bool lost = status == FXDCT_OK && fwrite(rows, area.width, area.height, stdout) == 0;
  return lost ? FXDCT_ERROR_WRITE : status;
}

/* Call this with each packet, and with an empty one after the last. */
static fxdct_status on_packet(const uint8_t* data, size_t size) {
  source.data = data;
  source.size = size;
  source.open_ended = size > 0;
  fxdct_status status = step();
  while (status == FXDCT_OK || status == FXDCT_AGAIN) {
    status = step();
  }
  return status;
}

int main(void) {
  uint8_t packet[20];
  fxdct_status status = fxdct_decoder_open(&decoder, &source, 0);
  while (status == FXDCT_OK || status == FXDCT_NEED_INPUT) {
    status = on_packet(packet, fread(packet, 1, sizeof packet, stdin));
  }
  return status != FXDCT_END;
}
