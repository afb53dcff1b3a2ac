// Runs an Arduino sketch, which SKETCH names, with standard output as its serial port.
#include <cstdint>
#include <cstdio>

namespace {

struct Port {
  static void begin(long /*baud*/) {}
  static int read() { return 0; }
  static size_t write(const uint8_t* data, size_t size) { return fwrite(data, 1, size, stdout); }
  static void println(const char* text) { puts(text); }
};

[[maybe_unused]] Port Serial;  // NOLINT(readability-identifier-naming): Arduino's name

}  // namespace

void setup();
void loop();

#ifdef SKETCH
#include SKETCH
#endif

int main() {
  setup();
  loop();
}
