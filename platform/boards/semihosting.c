/* board.h over Arm's semihosting calls, which RISC-V shares. It needs no C library. */
#include "board.h"
#include "core.h"

enum Operation {
  SYS_OPEN = 0x01,
  SYS_CLOSE = 0x02,
  SYS_WRITE0 = 0x04,
  SYS_WRITE = 0x05,
  SYS_READ = 0x06,
  SYS_SEEK = 0x0A,
  SYS_FLEN = 0x0C,
  SYS_EXIT_EXTENDED = 0x20
};

enum { MODE_READ_BINARY = 1, MODE_WRITE_BINARY = 5, APPLICATION_EXIT = 0x20026 };

static int call_host(enum Operation operation, const void* arguments) {
  return core_call_host((int)operation, arguments);
}

static int call_host_with(enum Operation operation, uintptr_t first, uintptr_t second,
                          uintptr_t third) {
  const uintptr_t arguments[] = {first, second, third};
  return call_host(operation, arguments);
}

static int open_file(const char* name, uintptr_t mode) {
  size_t length = 0;
  while (name[length] != '\0') {
    ++length;
  }
  const int file = call_host_with(SYS_OPEN, (uintptr_t)name, mode, length);
  if (file < 0) {
    board_fail("cannot open ", name);
  }
  return file;
}

void board_print(const char* text) { call_host(SYS_WRITE0, text); }

void board_exit(int code) {
  for (;;) {
    call_host_with(SYS_EXIT_EXTENDED, APPLICATION_EXIT, (uintptr_t)code, 0);
  }
}

void board_fail(const char* what, const char* detail) {
  board_print(what);
  board_print(detail);
  board_print("\n");
  board_exit(1);
}

size_t board_load(const char* name, void* data, size_t capacity) {
  const uintptr_t file = (uintptr_t)open_file(name, MODE_READ_BINARY);
  const size_t size = (size_t)call_host_with(SYS_FLEN, file, 0, 0);
  if (size > capacity) {
    board_fail("no room for ", name);
  }
  if (call_host_with(SYS_READ, file, (uintptr_t)data, size) != 0) {
    board_fail("cannot read ", name);
  }
  call_host_with(SYS_CLOSE, file, 0, 0);
  return size;
}

int board_create(const char* name) { return open_file(name, MODE_WRITE_BINARY); }

void board_write(int file, size_t offset, const void* data, size_t size) {
  if (call_host_with(SYS_SEEK, (uintptr_t)file, offset, 0) != 0 ||
      call_host_with(SYS_WRITE, (uintptr_t)file, (uintptr_t)data, size) != 0) {
    board_fail("cannot write ", "a file");
  }
}
