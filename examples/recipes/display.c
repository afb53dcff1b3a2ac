#include <fxdct/fxdct.h>
#include <stdio.h>

enum { WIDTH = 320, ROWS = 16 };
static uint8_t file[65536];
static uint8_t buffers[2][ROWS * WIDTH * 2];
static uint8_t workspace[FXDCT_DECODER_NEAREST_WORKSPACE_SIZE];
static fxdct_decoder decoder;

/* Stand-ins for a driver. The pixels must stay as they are until the transfer has ended. */
static const uint8_t* in_flight = buffers[0];
static size_t in_flight_size;
static void dma_start(const uint8_t* pixels, size_t size) {
  in_flight = pixels;
  in_flight_size = size;
}
static void dma_wait(void) { in_flight_size -= fwrite(in_flight, 1, in_flight_size, stdout); }

int main(void) {
  const fxdct_decoder_options options = {.format = FXDCT_FORMAT_RGB565_BE,
                                         .upsampling = FXDCT_UPSAMPLING_NEAREST};
  fxdct_source source = {.data = file, .size = fread(file, 1, sizeof file, stdin)};
  fxdct_info info;
  if (fxdct_decoder_read_header(&decoder, &source, &info) != FXDCT_OK || info.width > WIDTH) {
    return 1;
  }
  fxdct_status status = fxdct_decoder_start(&decoder, &options, workspace, sizeof workspace);
  for (int next = 0; status == FXDCT_OK || status == FXDCT_AGAIN;) {
    const fxdct_planes to = {.data = {buffers[next]}};
    fxdct_rectangle area;
    status = fxdct_decoder_read_rows(&decoder, &to, ROWS, &area); /* while the other one is sent */
    if (status == FXDCT_OK) {
      dma_wait();
      dma_start(buffers[next], (size_t)area.width * area.height * 2);
      next ^= 1;
    }
  }
  dma_wait();
  return status != FXDCT_END;
}
