// examples/encode.c in C++.
#include <cstdio>
#include <fxdct/fxdct.hpp>
#include <vector>

int main() {
  fxdct::EncoderOptions options;
  options.width = 320;
  options.height = 240;
  options.quality = 85;
  std::vector<std::uint8_t> frame(fxdct::frame_size(options.format, options.width, options.height));
  for (std::size_t i = 0; i < frame.size(); i += 3) {
    frame[i] = static_cast<std::uint8_t>(i / 3 / options.width);
  }
  std::vector<std::uint8_t> workspace(fxdct::Encoder::workspace_size(options));
  std::uint8_t chunk[256];
  const auto write = [](const std::uint8_t* data, std::size_t size) {
    return std::fwrite(data, 1, size, stdout) == size;
  };
  const fxdct::Status status =
      fxdct::encode(options, {frame.data(), 3 * 320}, {chunk, sizeof chunk, write},
                    workspace.data(), workspace.size());
  return status == fxdct::Status::ok ? 0 : 1;
}
