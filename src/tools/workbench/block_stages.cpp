#include "workbench/block_stages.hpp"

#include "workbench/expect_ok.hpp"
#include "workbench/quantiser.hpp"

namespace fxdct::workbench {

BlockStages block_stages(const Image& image, std::size_t left, std::size_t top, int quality,
                         Method method) {
  std::array<std::uint8_t, 64> pixels{};
  std::array<std::int16_t, 64> shifted{};
  for (std::size_t i = 0; i < 64; ++i) {
    pixels[i] = image.gray(left + i % 8, top + i / 8);
    shifted[i] = static_cast<std::int16_t>(pixels[i] - 128);
  }
  std::array<std::int16_t, 64> eighths{};
  expect_ok(forward_dct(shifted.data(), 1, eighths.data()));

  Quantiser quantiser;
  expect_ok(quantiser.init(luminance_table(), quality, method, Isa::best));
  std::array<std::int16_t, 64> quantised{};
  std::array<std::uint8_t, 64> reconstruction{};
  quantiser.forward.block(pixels.data(), 8, quantised.data());
  quantiser.inverse.block(quantised.data(), reconstruction.data(), 8);

  BlockStages stages{};
  for (std::size_t i = 0; i < 64; ++i) {
    stages.pixels[i] = pixels[i];
    stages.shifted[i] = shifted[i];
    stages.coefficients[i] = eighths[i] / 8.0;
    stages.table[i] = quantiser.table[i];
    stages.quantised[i] = quantised[i];
    stages.zigzag[i] = quantised[zigzag_order[i]];
    stages.reconstruction[i] = reconstruction[i];
    stages.difference[i] = reconstruction[i] - pixels[i];
  }
  return stages;
}

}  // namespace fxdct::workbench
