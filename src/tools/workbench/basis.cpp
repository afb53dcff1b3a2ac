#include "workbench/basis.hpp"

#include <array>
#include <cmath>

#include "workbench/dct_2d.hpp"

namespace fxdct::workbench {

Image basis_picture(std::size_t block) {
  const std::size_t zoom = std::max<std::size_t>(1, 512 / (block * block));
  const std::size_t gap = std::clamp<std::size_t>(zoom, 2, 8);
  const std::size_t tile = block * zoom;
  const std::size_t side = block * (tile + gap) + gap;
  Image picture = blank_image(side, side, 3);
  // A coloured ground sets the tiles apart from their own greys.
  constexpr std::array<std::uint8_t, 3> ground{36, 72, 128};
  for (std::size_t i = 0; i < picture.samples.size(); ++i) {
    picture.samples[i] = ground[i % 3];
  }

  const auto crest_to_one = [block](std::size_t frequency) {
    return std::sqrt(static_cast<double>(block) / (frequency == 0 ? 1 : 2));
  };
  Dct2d<double> inverse(block, block, Dct2d<double>::inverse);
  for (std::size_t index = 0; index < block * block; ++index) {
    const std::size_t u = index % block;
    const std::size_t v = index / block;
    std::vector<double> values(block * block);
    values[index] = 127 * crest_to_one(u) * crest_to_one(v);
    inverse(values);
    for (std::size_t y = 0; y < tile; ++y) {
      std::uint8_t* to = picture.row(gap + v * (tile + gap) + y) + 3 * (gap + u * (tile + gap));
      for (std::size_t x = 0; x < tile; ++x) {
        to = std::fill_n(to, 3, to_sample(128 + values[y / zoom * block + x / zoom]));
      }
    }
  }
  return picture;
}

}  // namespace fxdct::workbench
