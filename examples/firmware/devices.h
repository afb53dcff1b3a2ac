/* The drivers that a real product brings. Pixels are RGB565 with the high byte first, as camera
 * modules and SPI displays have them. */
#ifndef EXAMPLE_DEVICES_H
#define EXAMPLE_DEVICES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CAMERA_WIDTH = 320, CAMERA_HEIGHT = 240, DISPLAY_WIDTH = 160, DISPLAY_HEIGHT = 128 };

/* logo.jpg, which the build puts in flash. */
extern const uint8_t logo_jpeg[];
extern const size_t logo_jpeg_size;

void devices_start(void);
void camera_read(uint32_t top, uint32_t rows, uint8_t* pixels);
bool radio_send(const uint8_t* data, size_t size);
void display_draw(uint32_t left, uint32_t top, uint32_t width, uint32_t height,
                  const uint8_t* pixels);
void log_line(const char* text);

#endif
