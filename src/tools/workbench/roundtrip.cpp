#include "workbench/roundtrip.hpp"

#include <chrono>

#include "workbench/quantiser.hpp"
#include "workbench/ycbcr.hpp"

namespace fxdct::workbench {
namespace {

/// A band is one row of blocks, with its components as planes one above the other.
constexpr std::size_t band_rows = 8;

void split_band(const Image& image, std::size_t top, std::size_t pixels, std::uint8_t* planes) {
  const std::uint8_t* from = image.row(top);
  if (image.channels == 1) {
    std::copy_n(from, pixels, planes);
    return;
  }
  for (std::size_t i = 0; i < pixels; ++i) {
    const Triple ycbcr = to_ycbcr(from + 3 * i);
    for (std::size_t component = 0; component < 3; ++component) {
      planes[component * pixels + i] = ycbcr[component];
    }
  }
}

void merge_band(const std::uint8_t* planes, std::size_t pixels, Image& image, std::size_t top) {
  std::uint8_t* to = image.row(top);
  if (image.channels == 1) {
    std::copy_n(planes, pixels, to);
    return;
  }
  for (std::size_t i = 0; i < pixels; ++i) {
    const Triple ycbcr{planes[i], planes[pixels + i], planes[2 * pixels + i]};
    std::copy_n(to_rgb(ycbcr.data()).data(), 3, to + 3 * i);
  }
}

}  // namespace

Status roundtrip(const Image& image, const RoundtripOptions& options, const Progress& progress,
                 Roundtrip& result) {
  std::array<Quantiser, 3> quantisers;
  for (std::size_t component = 0; component < image.channels; ++component) {
    const Status status =
        quantisers[component].init(component == 0 ? luminance_table() : chrominance_table(),
                                   options.quality, options.method, options.isa);
    if (status != Status::ok) {
      return status;
    }
  }

  result.image = blank_image(image.width, image.height, image.channels);
  const auto stride = static_cast<std::ptrdiff_t>(image.width);
  std::vector<std::uint8_t> planes(band_rows * image.row_size());
  std::vector<std::int16_t> coefficients(64 * block_count(image.width, band_rows));
  std::chrono::duration<double> elapsed{};
  std::size_t zeros = 0;
  for (std::size_t top = 0; top < image.height; top += band_rows) {
    const std::size_t rows = std::min(band_rows, image.height - top);
    split_band(image, top, rows * image.width, planes.data());
    for (std::size_t component = 0; component < image.channels; ++component) {
      std::uint8_t* plane = &planes[component * rows * image.width];
      const auto start = std::chrono::steady_clock::now();
      quantisers[component].forward.plane(plane, stride, image.width, rows, coefficients.data());
      quantisers[component].inverse.plane(coefficients.data(), image.width, rows, plane, stride);
      elapsed += std::chrono::steady_clock::now() - start;
      zeros += static_cast<std::size_t>(std::count(coefficients.begin(), coefficients.end(), 0));
    }
    merge_band(planes.data(), rows * image.width, result.image, top);
    progress(ratio(top + rows, image.height));
  }
  result.zero_share = ratio(zeros, 64 * block_count(image.width, image.height) * image.channels);
  result.seconds = elapsed.count();
  return Status::ok;
}

}  // namespace fxdct::workbench
