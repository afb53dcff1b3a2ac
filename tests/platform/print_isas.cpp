#include <cstdio>

#include "fxdct/common.hpp"

int main() {
  std::printf("[");
  for (const fxdct::Isa isa : fxdct::available_isas()) {
    std::printf(" %s", fxdct::isa_name(isa));
  }
  std::printf(" ]\n");
}
