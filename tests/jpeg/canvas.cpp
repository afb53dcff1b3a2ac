#include "jpeg/canvas.hpp"

#include <algorithm>
#include <stdexcept>

namespace fxdct::test {

Canvas::Canvas(const Info& info, const DecoderOptions& options, const DecoderPlan& plan)
    : transposed((options.upright && info.orientation >= 5) != (options.rotation % 180 != 0)),
      covered_(plan.width, plan.height, 1) {
  const Cell full{1, 1, 8};
  switch (options.format) {
    case Format::yuyv:
    case Format::uyvy:
    case Format::yvyu: cells_ = {{2, 1, 32}}; break;
    case Format::nv12:
    case Format::nv21: cells_ = {full, {2, 2, 16}}; break;
    case Format::i420: cells_ = {full, {2, 2, 8}, {2, 2, 8}}; break;
    case Format::i422: cells_ = {full, {2, 1, 8}, {2, 1, 8}}; break;
    case Format::i444: cells_ = {full, full, full}; break;
    case Format::planes:
      for (std::size_t i = 0; i < info.component_count; ++i) {
        const auto ratio = [i](const auto& factors) -> std::uint32_t {
          return *std::max_element(factors.begin(), factors.end()) / factors[i];
        };
        Cell& cell = cells_.emplace_back(
            Cell{ratio(info.horizontal_sampling), ratio(info.vertical_sampling), 8});
        if (transposed) {
          std::swap(cell.across, cell.down);
        }
      }
      break;
    default: cells_ = {{1, 1, static_cast<std::uint32_t>(row_size(options.format, 8))}};
  }
  for (const Cell& cell : cells_) {
    const Rectangle all = in_cells({0, 0, plan.width, plan.height}, cell);
    planes.emplace_back(all.width, all.height, (cell.bits + 7) / 8);
  }
}

Rectangle Canvas::in_cells(const Rectangle& area, const Cell& cell) {
  const auto up = [](std::uint32_t value, std::uint32_t size) { return (value + size - 1) / size; };
  const std::uint32_t x = up(area.x, cell.across);
  const std::uint32_t y = up(area.y, cell.down);
  return {x, y, up(area.x + area.width, cell.across) - x, up(area.y + area.height, cell.down) - y};
}

std::vector<Canvas::Shape> Canvas::shapes(const Rectangle& area) const {
  std::vector<Shape> all;
  for (const Cell& cell : cells_) {
    const Rectangle part = in_cells(area, cell);
    all.push_back({(std::size_t{part.width} * cell.bits + 7) / 8, part.height});
  }
  return all;
}

void Canvas::paste(const Rectangle& area, const std::vector<Bytes>& content) {
  if (area.width == 0 || area.height == 0 || std::uint64_t{area.x} + area.width > covered_.width ||
      std::uint64_t{area.y} + area.height > covered_.height) {
    throw std::runtime_error("a piece is empty or outside the picture");
  }
  for (std::uint32_t y = area.y; y < area.y + area.height; ++y) {
    std::uint8_t* const row = covered_.at(area.x, y);
    if (std::count(row, row + area.width, 1) != 0) {
      throw std::runtime_error("two pieces overlap");
    }
    std::fill_n(row, area.width, 1);
  }
  for (std::size_t i = 0; i < planes.size(); ++i) {
    const Rectangle part = in_cells(area, cells_[i]);
    const std::uint32_t bits = cells_[i].bits;
    const std::size_t size = shapes(area)[i].row_size;
    if (content[i].size() != size * part.height) {
      throw std::runtime_error("a piece has the wrong size");
    }
    for (std::uint32_t y = 0; y < part.height && size > 0; ++y) {
      const std::uint8_t* const from = &content[i][y * size];
      std::uint8_t* const to = planes[i].at(part.x, part.y + y);
      if (bits >= 8) {
        std::copy_n(from, size, to);
        continue;
      }
      for (std::size_t x = 0; x < size * 8 / bits; ++x) {
        const int code = from[x * bits / 8] >> (8 - bits - x * bits % 8) & ((1 << bits) - 1);
        if (x < part.width) {
          to[x] = static_cast<std::uint8_t>(code);
        } else if (code != 0) {
          throw std::runtime_error("the padding of a row is not zero");
        }
      }
    }
  }
}

bool Canvas::complete() const {
  return std::count(covered_.samples.begin(), covered_.samples.end(), 0) == 0;
}

}  // namespace fxdct::test
