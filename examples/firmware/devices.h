/* The drivers that a real product brings. Pixels are RGB565 with the high byte first, as camera
 * modules and SPI displays have them. */
#ifndef EXAMPLE_DEVICES_H
#define EXAMPLE_DEVICES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CAMERA_WIDTH = 320, CAMERA_HEIGHT = 240, DISPLAY_WIDTH = 160, DISPLAY_HEIGHT = 128 };

void devices_start(void);
void camera_read(uint32_t top, uint32_t rows, uint8_t* pixels);

/* Sends a copy of a packet, or returns false while the one before is on the air. */
bool radio_try_send(const uint8_t* data, size_t size);

/* Stores the bytes that have arrived, perhaps none, and returns how many. */
size_t serial_receive(uint8_t* data, size_t capacity);
bool serial_closed(void);

/* Starts the DMA, which reads `pixels` for as long as the display is busy. */
void display_start(uint32_t left, uint32_t top, uint32_t width, uint32_t height,
                   const uint8_t* pixels);
bool display_busy(void);

void log_line(const char* text);

#endif
