/* board.h on the host, so that the host build computes what the boards must match. */
#include <stdio.h>
#include <stdlib.h>

#include "board.h"

enum { MAX_FILES = 4 };

static FILE* files[MAX_FILES];
static int file_count;

uint8_t* board_spare_memory(void) {
  static uint64_t memory[BOARD_SPARE_SIZE / sizeof(uint64_t)];
  return (uint8_t*)memory;
}

void board_print(const char* text) { fputs(text, stdout); }

void board_exit(int code) { exit(code); }

void board_fail(const char* what, const char* detail) {
  printf("%s%s\n", what, detail);
  exit(1);
}

size_t board_load(const char* name, void* data, size_t capacity) {
  FILE* const file = fopen(name, "rb");
  if (file == NULL) {
    board_fail("cannot open ", name);
  }
  const size_t size = fread(data, 1, capacity, file);
  if (fgetc(file) != EOF || ferror(file)) {
    board_fail("cannot read all of ", name);
  }
  fclose(file);
  return size;
}

int board_create(const char* name) {
  FILE* const file = file_count < MAX_FILES ? fopen(name, "wb") : NULL;
  if (file == NULL) {
    board_fail("cannot open ", name);
  }
  files[file_count] = file;
  return file_count++;
}

void board_write(int file, size_t offset, const void* data, size_t size) {
  if (fseek(files[file], (long)offset, SEEK_SET) != 0 ||
      fwrite(data, 1, size, files[file]) != size) {
    board_fail("cannot write ", "a file");
  }
}
