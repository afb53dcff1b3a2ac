// Decodes a JPEG in flash to RGB565 tiles, with no frame buffer.

// Only these parts are linked.
#define FXDCT_DECODER_PARTS \
  (FXDCT_PART_OF(FXDCT_FORMAT_RGB565_BE) | FXDCT_PART_LOEFFLER | FXDCT_PART_TILE_CALLBACK)
#include <fxdct.h>

#include "logo.h"

static fxdct_decoder decoder;
static uint8_t workspace[FXDCT_DECODER_NEAREST_WORKSPACE_SIZE];

// Replace this with your display's calls: set its window to `tile->area`, and send it the pixels.
// They are in the byte order that SPI displays take.
static bool draw_tile(void* /*context*/, const fxdct_tile* tile) {
  return Serial.write(tile->pixels, tile->size) == tile->size;
}

static fxdct_status show_picture(const uint8_t* jpeg, size_t size) {
  fxdct_source source = {};
  source.data = jpeg;
  source.size = size;
  const fxdct_status status = fxdct_decoder_read_header(&decoder, &source, NULL);
  if (status != FXDCT_OK) {
    return status;
  }

  // With these options, the workspace is enough for a picture of any size.
  fxdct_decoder_options options = {};
  options.format = FXDCT_FORMAT_RGB565_BE;
  options.upsampling = FXDCT_UPSAMPLING_NEAREST;
  options.common_only = true;
  fxdct_target target = {};
  target.on_tile = draw_tile;
  return fxdct_decoder_decode(&decoder, &options, &target, workspace, sizeof workspace);
}

void setup() {
  Serial.begin(115200);
  const fxdct_status status = show_picture(logo_jpeg, sizeof logo_jpeg);
  if (status != FXDCT_OK) {
    Serial.println(fxdct_status_text(status));
  }
}

void loop() {}
