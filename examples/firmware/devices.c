/* The devices under QEMU. The camera sees a test pattern, the radio writes camera.jpg, the serial
 * port receives logo.jpg, and the display writes display.ppm. Only the camera is never busy. */
#include "devices.h"

#include "board.h"

/* logo.jpg, which the build puts in flash. */
extern const uint8_t logo_jpeg[];
extern const size_t logo_jpeg_size;

static const char display_header[] = "P6\n160 128\n255\n";
static int display_file;
static int radio_file;
static size_t bytes_sent;
static size_t bytes_received;
static struct {
  uint32_t left, top, width, rows;
  const uint8_t* pixels;
} dma;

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

bool radio_try_send(const uint8_t* data, size_t size) {
  static unsigned tries;
  if (++tries % 3 != 0) {
    return false;
  }
  board_write(radio_file, bytes_sent, data, size);
  bytes_sent += size;
  return true;
}

size_t serial_receive(uint8_t* data, size_t capacity) {
  static size_t calls;
  const size_t arrived = ++calls * 7 % (capacity + 1);
  size_t size = 0;
  while (size < arrived && !serial_closed()) {
    data[size++] = logo_jpeg[bytes_received++];
  }
  return size;
}

bool serial_closed(void) { return bytes_received == logo_jpeg_size; }

void display_start(uint32_t left, uint32_t top, uint32_t width, uint32_t height,
                   const uint8_t* pixels) {
  dma.left = left;
  dma.top = top;
  dma.width = width;
  dma.rows = height;
  dma.pixels = pixels;
}

/* One row goes out each time that the program asks. */
bool display_busy(void) {
  if (dma.rows == 0) {
    return false;
  }
  uint8_t row[DISPLAY_WIDTH][3];
  for (uint32_t x = 0; x < dma.width; ++x, dma.pixels += 2) {
    row[x][0] = dma.pixels[0] & 0xF8;
    row[x][1] = (uint8_t)(dma.pixels[0] << 5 | (dma.pixels[1] & 0xE0) >> 3);
    row[x][2] = (uint8_t)(dma.pixels[1] << 3);
  }
  const size_t offset = sizeof display_header - 1 + 3 * (dma.top++ * DISPLAY_WIDTH + dma.left);
  board_write(display_file, offset, row, 3 * dma.width);
  --dma.rows;
  return true;
}

void log_line(const char* text) {
  board_print(text);
  board_print("\n");
}
