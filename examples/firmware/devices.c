/* The devices under QEMU. The camera sees a test pattern, the radio writes camera.jpg and the
 * display writes display.ppm. */
#include "devices.h"

#include "board.h"

static const char display_header[] = "P6\n160 128\n255\n";
static int display_file;
static int radio_file;
static size_t bytes_sent;

void devices_start(void) {
  radio_file = board_create("camera.jpg");
  display_file = board_create("display.ppm");
  board_write(display_file, 0, display_header, sizeof display_header - 1);
}

void camera_read(uint32_t top, uint32_t rows, uint8_t* pixels) {
  for (uint32_t y = top; y < top + rows; ++y) {
    for (uint32_t x = 0; x < CAMERA_WIDTH; ++x) {
      const uint32_t red = x * 32 / CAMERA_WIDTH;
      const uint32_t green = y * 64 / CAMERA_HEIGHT;
      const uint32_t blue = (x / 40 + y / 40) % 2 * 31;
      *pixels++ = (uint8_t)(red << 3 | green >> 3);
      *pixels++ = (uint8_t)(green << 5 | blue);
    }
  }
}

bool radio_send(const uint8_t* data, size_t size) {
  board_write(radio_file, bytes_sent, data, size);
  bytes_sent += size;
  return true;
}

void display_draw(uint32_t left, uint32_t top, uint32_t width, uint32_t height,
                  const uint8_t* pixels) {
  uint8_t row[DISPLAY_WIDTH][3];
  for (uint32_t y = top; y < top + height; ++y) {
    for (uint32_t x = 0; x < width; ++x, pixels += 2) {
      row[x][0] = pixels[0] & 0xF8;
      row[x][1] = (uint8_t)(pixels[0] << 5 | (pixels[1] & 0xE0) >> 3);
      row[x][2] = (uint8_t)(pixels[1] << 3);
    }
    const size_t offset = sizeof display_header - 1 + 3 * (y * DISPLAY_WIDTH + left);
    board_write(display_file, offset, row, 3 * width);
  }
}

void log_line(const char* text) {
  board_print(text);
  board_print("\n");
}
