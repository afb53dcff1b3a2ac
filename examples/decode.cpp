#include <algorithm>
#include <fxdct/fxdct.hpp>
#include <iostream>
#include <iterator>
#include <vector>

int main() {
  const std::vector<std::uint8_t> jpeg(std::istreambuf_iterator<char>(std::cin), {});
  fxdct::Source source(jpeg.data(), jpeg.size());
  fxdct::Decoder decoder;
  fxdct::Info info;
  std::vector<std::uint8_t> rgb;

  fxdct::Status status = decoder.read_header(source, info);
  if (status == fxdct::Status::ok) {
    rgb.resize(fxdct::frame_size(fxdct::Format::rgb888, info.width, info.height));
    std::vector<std::uint8_t> workspace(info.workspace_size);
    const fxdct::Target target(rgb.data(), 3 * info.width, info.width, info.height);
    status = decoder.decode({}, target, workspace.data(), workspace.size());
  }
  if (status != fxdct::Status::ok) {
    std::cerr << fxdct::status_text(status) << '\n';
    return 1;
  }
  std::cout << "P6\n" << info.width << ' ' << info.height << "\n255\n";
  std::copy(rgb.begin(), rgb.end(), std::ostreambuf_iterator<char>(std::cout));
}
