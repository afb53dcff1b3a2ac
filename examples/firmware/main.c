/* A camera and a display on 16 KB of RAM, with no frame buffer for either. */
#include <fxdct/fxdct.h>

#include "devices.h"

/* In 4:2:2, a strip can be as low as 8 rows. */
enum { STRIP_ROWS = 8, STRIP_STRIDE = CAMERA_WIDTH * 2, PACKET_SIZE = 128 };

/* The two jobs never run together, so they share their memory. */
static union {
  struct {
    uint8_t strip[STRIP_ROWS * STRIP_STRIDE];
    uint8_t packet[PACKET_SIZE];
    uint8_t workspace[FXDCT_ENCODER_WORKSPACE_SIZE];
  } camera;
  struct {
    fxdct_decoder decoder;
    uint8_t workspace[FXDCT_DECODER_NEAREST_WORKSPACE_SIZE];
  } display;
} memory;

static bool send_packet(void* context, const uint8_t* data, size_t size) {
  (void)context;
  return radio_send(data, size);
}

/* Camera strips in, JPEG chunks out. */
static fxdct_status send_photo(void) {
  /* With constant options, only this format and this method are linked. */
  static const fxdct_encoder_options options = {.width = CAMERA_WIDTH,
                                                .height = CAMERA_HEIGHT,
                                                .format = FXDCT_FORMAT_RGB565_BE,
                                                .sampling = FXDCT_SAMPLING_422,
                                                .quality = 80};
  const fxdct_sink sink = {
      .buffer = memory.camera.packet, .capacity = PACKET_SIZE, .write = send_packet};
  const fxdct_pixels strip = {.data = {memory.camera.strip}, .stride = {STRIP_STRIDE}};

  fxdct_encoder encoder;
  fxdct_status status = fxdct_encoder_start(&encoder, &options, &sink, memory.camera.workspace,
                                            sizeof memory.camera.workspace);
  for (uint32_t y = 0; y < CAMERA_HEIGHT && status == FXDCT_OK; y += STRIP_ROWS) {
    camera_read(y, STRIP_ROWS, memory.camera.strip);
    status = fxdct_encoder_write(&encoder, &strip, STRIP_ROWS);
  }
  return status == FXDCT_OK ? fxdct_encoder_finish(&encoder, NULL) : status;
}

static bool draw_tile(void* context, const fxdct_tile* tile) {
  (void)context;
  display_draw(tile->area.x, tile->area.y, tile->area.width, tile->area.height, tile->pixels);
  return true;
}

/* A JPEG in flash to display tiles. */
static fxdct_status show_logo(void) {
  /* Nearest upsampling needs the same memory for any picture, and common_only leaves out the code
   * for progressive files and rare samplings. */
  static const fxdct_decoder_options options = {.format = FXDCT_FORMAT_RGB565_BE,
                                                .upsampling = FXDCT_UPSAMPLING_NEAREST,
                                                .common_only = true};
  fxdct_source source = {.data = logo_jpeg, .size = logo_jpeg_size};
  const fxdct_target target = {.on_tile = draw_tile};

  fxdct_info info;
  const fxdct_status status = fxdct_decoder_read_header(&memory.display.decoder, &source, &info);
  if (status != FXDCT_OK) {
    return status;
  }
  if (info.width > DISPLAY_WIDTH || info.height > DISPLAY_HEIGHT) {
    return FXDCT_ERROR_SIZE;
  }
  return fxdct_decoder_decode(&memory.display.decoder, &options, &target, memory.display.workspace,
                              sizeof memory.display.workspace);
}

int main(void) {
  devices_start();
  fxdct_status status = show_logo();
  if (status == FXDCT_OK) {
    status = send_photo();
  }
  log_line(status == FXDCT_OK ? "showed the logo and sent a photo" : fxdct_status_text(status));
  return status == FXDCT_OK ? 0 : 1;
}
