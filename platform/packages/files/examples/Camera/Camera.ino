// Encodes a camera picture as JPEG, 8 rows at a time, with no frame buffer. Each byte that arrives
// on the serial port asks for one picture.

// Only this pixel format and this method are linked.
#define FXDCT_ENCODER_PARTS (FXDCT_PART_OF(FXDCT_FORMAT_YUYV) | FXDCT_PART_LOEFFLER)
#include <fxdct.h>

enum { WIDTH = 320, HEIGHT = 240, STRIP_ROWS = 8 };

static uint8_t strip[STRIP_ROWS][2 * WIDTH];
static uint8_t packet[128];
static uint8_t workspace[FXDCT_ENCODER_WORKSPACE_SIZE];

// Replace this test pattern with your camera's next rows.
static void read_camera(uint32_t top) {
  for (uint32_t y = 0; y < STRIP_ROWS; ++y) {
    for (uint32_t x = 0; x < WIDTH; ++x) {
      strip[y][2 * x] = (uint8_t)(top + y);
      strip[y][2 * x + 1] = x % 2 == 0 ? (uint8_t)(x / 2 + 48) : 128;
    }
  }
}

static bool send_packet(void* /*context*/, const uint8_t* data, size_t size) {
  return Serial.write(data, size) == size;
}

static fxdct_status send_photo() {
  fxdct_encoder_options options = {};
  options.width = WIDTH;
  options.height = HEIGHT;
  options.format = FXDCT_FORMAT_YUYV;
  options.sampling = FXDCT_SAMPLING_422;
  options.quality = 80;
  fxdct_sink sink = {};
  sink.buffer = packet;
  sink.capacity = sizeof packet;
  sink.write = send_packet;
  const fxdct_pixels pixels = fxdct_frame_pixels(options.format, WIDTH, STRIP_ROWS, strip);

  fxdct_encoder encoder;
  fxdct_status status = fxdct_encoder_start(&encoder, &options, &sink, workspace, sizeof workspace);
  for (uint32_t top = 0; top < HEIGHT && status == FXDCT_OK; top += STRIP_ROWS) {
    read_camera(top);
    status = fxdct_encoder_write(&encoder, &pixels, STRIP_ROWS);
  }
  return status == FXDCT_OK ? fxdct_encoder_finish(&encoder, NULL) : status;
}

void setup() { Serial.begin(115200); }

void loop() {
  if (Serial.read() >= 0) {
    const fxdct_status status = send_photo();
    if (status != FXDCT_OK) {
      Serial.println(fxdct_status_text(status));
    }
  }
}
