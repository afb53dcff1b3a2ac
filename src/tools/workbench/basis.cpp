#include "workbench/basis.hpp"

#include <cmath>
#include <string>

#include "workbench/plot.hpp"
#include "workbench/progress.hpp"

namespace fxdct::workbench {

std::vector<double> basis_wave(DctType type, std::size_t block, std::size_t index,
                               std::size_t points) {
  const double sample_offset = type == DctType::ii || type == DctType::iv ? 0.5 : 0;
  const double index_offset = type == DctType::iii || type == DctType::iv ? 0.5 : 0;
  const auto span = static_cast<double>(type == DctType::i ? block - 1 : block);
  const double frequency = std::acos(-1.0) * (static_cast<double>(index) + index_offset) / span;
  std::vector<double> wave(points);
  for (std::size_t i = 0; i < points; ++i) {
    const double sample = ratio((2 * i + 1) * block, 2 * points) - 0.5;
    wave[i] = std::cos(frequency * (sample + sample_offset));
  }
  return wave;
}

Image basis_curves(DctType type, std::size_t block) {
  constexpr std::size_t label_width = 40;
  constexpr std::size_t width = 448;
  constexpr std::size_t height = 64;
  constexpr std::size_t gap = 8;
  const std::size_t columns = (block + 15) / 16;
  const std::size_t rows = (block + columns - 1) / columns;
  Image picture =
      blank_image(columns * (label_width + width + gap), rows * (height + gap) + gap, 3);
  fill_box(picture, {0, 0, picture.width, picture.height}, paper_color);
  for (std::size_t index = 0; index < block; ++index) {
    const std::size_t left = index / rows * (label_width + width + gap);
    const Box box{left + label_width, gap + index % rows * (height + gap), width, height};
    write_label(picture, left + gap, box.top + height / 2 - 7, std::to_string(index));
    fill_box(picture, box, shade_color);
    Plot plot(picture, box, -1, 1);
    plot.rule(0, faint_color);
    plot.curve(basis_wave(type, block, index, width), accent_color);
    plot.dots(basis_wave(type, block, index, block), ink_color);
  }
  return picture;
}

Image basis_tiles(DctType type, std::size_t block) {
  const std::size_t zoom = std::max<std::size_t>(1, 512 / (block * block));
  const std::size_t gap = std::clamp<std::size_t>(zoom, 2, 8);
  const std::size_t tile = block * zoom;
  const std::size_t side = block * (tile + gap) + gap;
  Image picture = blank_image(side, side, 3);
  // A coloured ground sets the tiles apart from their own greys.
  fill_box(picture, {0, 0, side, side}, {36, 72, 128});
  for (std::size_t v = 0; v < block; ++v) {
    const std::vector<double> down = basis_wave(type, block, v, block);
    for (std::size_t u = 0; u < block; ++u) {
      const std::vector<double> across = basis_wave(type, block, u, block);
      for (std::size_t y = 0; y < tile; ++y) {
        std::uint8_t* to = picture.row(gap + v * (tile + gap) + y) + 3 * (gap + u * (tile + gap));
        for (std::size_t x = 0; x < tile; ++x) {
          to = std::fill_n(to, 3, to_sample(128 + 127 * down[y / zoom] * across[x / zoom]));
        }
      }
    }
  }
  return picture;
}

}  // namespace fxdct::workbench
