/* A camera and a display in one super-loop, on 16 KB of RAM, with no frame buffer for either.
 * Each task does a little work and returns, so neither waits for its device. */
#define FXDCT_ENCODER_PARTS \
  (FXDCT_PART_OF(FXDCT_FORMAT_RGB565_BE) | FXDCT_PART_LOEFFLER | FXDCT_PART_BUSY_SINK)
#define FXDCT_DECODER_PARTS (FXDCT_PART_OF(FXDCT_FORMAT_RGB565_BE) | FXDCT_PART_LOEFFLER)
#include <fxdct/fxdct.h>

#include "devices.h"

/* ---- Camera strips in, radio packets out ---- */

/* In 4:2:2, a strip can be as low as 8 rows. */
enum { STRIP_ROWS = 8, STRIP_STRIDE = CAMERA_WIDTH * 2, PACKET_SIZE = 128 };

static struct {
  fxdct_encoder encoder;
  uint32_t rows_read;
  uint32_t rows_encoded;
  uint8_t strip[STRIP_ROWS * STRIP_STRIDE];
  uint8_t packet[PACKET_SIZE];
  uint8_t workspace[FXDCT_ENCODER_WORKSPACE_SIZE];
} camera;

static ptrdiff_t offer_packet(void* context, const uint8_t* data, size_t size) {
  (void)context;
  return radio_try_send(data, size) ? (ptrdiff_t)size : 0;
}

static fxdct_status start_camera(void) {
  const fxdct_encoder_options options = {.width = CAMERA_WIDTH,
                                         .height = CAMERA_HEIGHT,
                                         .format = FXDCT_FORMAT_RGB565_BE,
                                         .sampling = FXDCT_SAMPLING_422,
                                         .quality = 80};
  const fxdct_sink sink = {.buffer = camera.packet, .capacity = PACKET_SIZE, .offer = offer_packet};
  return fxdct_encoder_start(&camera.encoder, &options, &sink, camera.workspace,
                             sizeof camera.workspace);
}

static fxdct_status run_camera(void) {
  if (camera.rows_encoded == CAMERA_HEIGHT) {
    const fxdct_status status = fxdct_encoder_finish(&camera.encoder, NULL);
    return status == FXDCT_OK ? FXDCT_END : status;
  }
  /* A strip that met a busy radio stays as it is, and is written again. */
  if (camera.rows_read == camera.rows_encoded) {
    camera_read(camera.rows_read, STRIP_ROWS, camera.strip);
    camera.rows_read += STRIP_ROWS;
  }
  const fxdct_pixels strip = {.data = {camera.strip}, .stride = {STRIP_STRIDE}};
  const fxdct_status status = fxdct_encoder_write(&camera.encoder, &strip, STRIP_ROWS);
  if (status == FXDCT_OK) {
    camera.rows_encoded += STRIP_ROWS;
  }
  return status;
}

/* ---- A JPEG from the serial port in, display tiles out ---- */

/* In a common file, no band of tiles is more than 16 rows high. */
enum { TILE_WIDTH = 16, TILE_SIZE = TILE_WIDTH * 16 * 2 };

static struct {
  fxdct_decoder decoder;
  fxdct_source source;
  bool started;
  bool tile_ready;
  unsigned tile; /* the buffer that the decoder fills, while DMA reads the other one */
  fxdct_rectangle area;
  uint8_t tiles[2][TILE_SIZE];
  uint8_t received[32];
  uint8_t workspace[FXDCT_DECODER_NEAREST_WORKSPACE_SIZE];
} viewer;

static fxdct_status start_viewer(void) {
  viewer.source.open_ended = true;
  return fxdct_decoder_open(&viewer.decoder, &viewer.source, 0);
}

static fxdct_status read_header(void) {
  /* Nearest upsampling needs the same memory for any picture. */
  static const fxdct_decoder_options options = {.format = FXDCT_FORMAT_RGB565_BE,
                                                .upsampling = FXDCT_UPSAMPLING_NEAREST,
                                                .common_only = true};
  fxdct_info info;
  const fxdct_status status = fxdct_decoder_parse_header(&viewer.decoder, &info);
  if (status != FXDCT_OK) {
    return status;
  }
  if (info.width > DISPLAY_WIDTH || info.height > DISPLAY_HEIGHT) {
    return FXDCT_ERROR_SIZE;
  }
  viewer.started = true;
  return fxdct_decoder_start(&viewer.decoder, &options, viewer.workspace, sizeof viewer.workspace);
}

static fxdct_status run_viewer(void) {
  if (viewer.tile_ready) {
    if (display_busy()) {
      return FXDCT_AGAIN;
    }
    display_start(viewer.area.x, viewer.area.y, viewer.area.width, viewer.area.height,
                  viewer.tiles[viewer.tile]);
    viewer.tile ^= 1;
    viewer.tile_ready = false;
  }
  if (viewer.source.size == 0) {
    viewer.source.data = viewer.received;
    viewer.source.size = serial_receive(viewer.received, sizeof viewer.received);
    viewer.source.open_ended = !serial_closed();
  }
  if (!viewer.started) {
    return read_header();
  }
  const fxdct_planes to = {.data = {viewer.tiles[viewer.tile]}};
  const fxdct_status status =
      fxdct_decoder_read_tile(&viewer.decoder, &to, TILE_WIDTH, &viewer.area);
  viewer.tile_ready = status == FXDCT_OK;
  return status;
}

/* ---- The super-loop ---- */

static bool goes_on(fxdct_status status) {
  return status == FXDCT_OK || status == FXDCT_AGAIN || status == FXDCT_NEED_INPUT ||
         status == FXDCT_SINK_BUSY;
}

int main(void) {
  devices_start();
  fxdct_status photo = start_camera();
  fxdct_status logo = start_viewer();
  while (goes_on(photo) || goes_on(logo) || display_busy()) {
    photo = goes_on(photo) ? run_camera() : photo;
    logo = goes_on(logo) ? run_viewer() : logo;
  }
  const fxdct_status status = photo == FXDCT_END ? logo : photo;
  log_line(status == FXDCT_END ? "showed the logo and sent a photo" : fxdct_status_text(status));
  return status == FXDCT_END ? 0 : 1;
}
