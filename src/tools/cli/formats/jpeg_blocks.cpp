#include "formats/jpeg_blocks.hpp"

#include <algorithm>

namespace fxdct::cli {
namespace {

constexpr std::size_t block_size = 64;

std::unique_ptr<std::int16_t[]> allocate(fxdct_component& component) {
  auto memory = uninitialized<std::int16_t>(block_size * component.columns * component.rows);
  component.blocks = memory.get();
  return memory;
}

std::int16_t* block_at(const fxdct_component& component, std::size_t column, std::size_t row) {
  return component.blocks + block_size * (row * component.columns + column);
}

template <class Value>
void transpose(const Value* from, Value* to) {
  for (std::size_t i = 0; i < block_size; ++i) {
    to[i] = from[i % 8 * 8 + i / 8];
  }
}

/// A cosine of odd frequency changes its sign in a mirror.
std::array<std::int16_t, block_size> signs_of(const Orientation& orientation) {
  std::array<std::int16_t, block_size> signs{};
  for (std::size_t i = 0; i < block_size; ++i) {
    const bool across = orientation.mirrors_x() && i % 2 == 1;
    const bool down = orientation.mirrors_y() && i / 8 % 2 == 1;
    signs[i] = across == down ? 1 : -1;
  }
  return signs;
}

/// `columns` and `rows` count the blocks of `from` that are part of the picture.
void turn_blocks(const fxdct_component& from, std::size_t columns, std::size_t rows,
                 const Orientation& orientation, const fxdct_component& to) {
  const auto signs = signs_of(orientation);
  for (std::size_t row = 0; row < to.rows; ++row) {
    for (std::size_t column = 0; column < to.columns; ++column) {
      const auto [x, y] = orientation.origin(column, row, columns, rows);
      const std::int16_t* const stored = block_at(from, x, y);
      std::array<std::int16_t, block_size> mirrored;
      for (std::size_t i = 0; i < block_size; ++i) {
        mirrored[i] = static_cast<std::int16_t>(stored[i] * signs[i]);
      }
      if (orientation.transposed()) {
        transpose(mirrored.data(), block_at(to, column, row));
      } else {
        std::copy(mirrored.begin(), mirrored.end(), block_at(to, column, row));
      }
    }
  }
}

std::uint32_t mcu_side(const fxdct_coefficients& picture, std::uint8_t fxdct_component::*factor) {
  std::uint32_t most = 1;
  for (std::size_t i = 0; i < picture.component_count; ++i) {
    most = std::max<std::uint32_t>(most, picture.components[i].*factor);
  }
  return 8 * most;
}

}  // namespace

JpegBlocks::JpegBlocks(const fxdct_coefficients& description) : picture_(description) {
  for (std::size_t i = 0; i < picture_.component_count; ++i) {
    memory_[i] = allocate(picture_.components[i]);
  }
}

std::uint32_t JpegBlocks::mcu_width() const {
  return mcu_side(picture_, &fxdct_component::horizontal_sampling);
}

std::uint32_t JpegBlocks::mcu_height() const {
  return mcu_side(picture_, &fxdct_component::vertical_sampling);
}

void JpegBlocks::crop(const Rectangle& area) {
  // The blocks stay where they are, so `columns` remains the step from one row to the next.
  for (std::size_t i = 0; i < picture_.component_count; ++i) {
    fxdct_component& component = picture_.components[i];
    const std::uint32_t row = area.y / mcu_height() * component.vertical_sampling;
    component.blocks =
        block_at(component, area.x / mcu_width() * component.horizontal_sampling, row);
    component.rows -= row;
  }
  picture_.width = area.width;
  picture_.height = area.height;
}

void JpegBlocks::turn(const Orientation& orientation) {
  if (orientation.upright()) {
    return;
  }
  const std::uint32_t mcu_columns = (picture_.width + mcu_width() - 1) / mcu_width();
  const std::uint32_t mcu_rows = (picture_.height + mcu_height() - 1) / mcu_height();
  for (std::size_t i = 0; i < picture_.component_count; ++i) {
    fxdct_component& component = picture_.components[i];
    const fxdct_component stored = component;
    const std::uint32_t columns = component.columns = mcu_columns * stored.horizontal_sampling;
    const std::uint32_t rows = component.rows = mcu_rows * stored.vertical_sampling;
    if (orientation.transposed()) {
      std::swap(component.columns, component.rows);
      std::swap(component.horizontal_sampling, component.vertical_sampling);
      transpose(stored.steps, component.steps);
    }
    auto memory = allocate(component);
    turn_blocks(stored, columns, rows, orientation, component);
    memory_[i] = std::move(memory);
  }
  if (orientation.transposed()) {
    std::swap(picture_.width, picture_.height);
  }
}

void JpegBlocks::settle_tables() {
  fxdct_component* const first = picture_.components;
  for (fxdct_component* component = first; component < first + picture_.component_count;
       ++component) {
    // A step of 0 makes 0 of any coefficient, and no file may be written with one.
    for (std::size_t k = 0; k < block_size; ++k) {
      for (std::size_t block = 0;
           component->steps[k] == 0 && block < std::size_t{component->columns} * component->rows;
           ++block) {
        component->blocks[block_size * block + k] = 0;
      }
      component->steps[k] = std::max<std::uint16_t>(component->steps[k], 1);
    }
    const auto clashes = [component](const fxdct_component& other) {
      return other.table == component->table &&
             !std::equal(other.steps, other.steps + block_size, component->steps);
    };
    while (std::any_of(first, component, clashes)) {
      component->table = static_cast<std::uint8_t>((component->table + 1) % 4);
    }
  }
}

}  // namespace fxdct::cli
