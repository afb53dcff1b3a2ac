/* What a program on one of the QEMU boards can ask of the host, through semihosting.
 * File names are relative to QEMU's working directory. A call that fails ends the program. */
#ifndef FXDCT_BOARD_H
#define FXDCT_BOARD_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define BOARD_SPARE_SIZE ((size_t)16 << 20)

/* Word-aligned memory outside the program's RAM, for the pictures of tests and measurements. */
uint8_t* board_spare_memory(void);

void board_print(const char* text);

/* QEMU exits with `code`, as it does with the result of main. */
__attribute__((noreturn)) void board_exit(int code);

/* Prints the two texts as one line and exits with 1. */
__attribute__((noreturn)) void board_fail(const char* what, const char* detail);

/* Reads a whole file of at most `capacity` bytes, and returns its size. */
size_t board_load(const char* name, void* data, size_t capacity);

/* Creates a file, and writes to it at an offset. It is closed when the program ends. */
int board_create(const char* name);
void board_write(int file, size_t offset, const void* data, size_t size);

#ifdef __cplusplus
}
#endif

#endif
