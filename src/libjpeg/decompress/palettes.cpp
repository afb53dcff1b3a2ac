#include "libjpeg/decompress/palettes.hpp"

namespace fxdct::libjpeg {
namespace {

/// A block of cells, and what splitting it would gain.
struct Box {
  int low[3];
  int high[3];
  Cell total;
  int axis;  ///< along which its colours spread most
  int middle;
  double spread;
};

template <class Visit>
void for_each_cell(const Box& box, const Cell* cells, Visit visit) {
  int at[3];
  for (at[0] = box.low[0]; at[0] <= box.high[0]; ++at[0]) {
    for (at[1] = box.low[1]; at[1] <= box.high[1]; ++at[1]) {
      for (at[2] = box.low[2]; at[2] <= box.high[2]; ++at[2]) {
        visit(at, cells[(at[0] * cells_across + at[1]) * cells_across + at[2]]);
      }
    }
  }
}

/// Shrinks a box to its colours, and plans to cut it at their mean.
void survey(Box& box, const Cell* cells) {
  Box tight{{cells_across, cells_across, cells_across}, {}, {}, 0, 0, 0};
  double sums[3] = {};
  double squares[3] = {};
  for_each_cell(box, cells, [&](const int* at, const Cell& cell) {
    tight.total.count += cell.count;
    for (size_t i = 0; i < 3 && cell.count > 0; ++i) {
      tight.low[i] = lesser(tight.low[i], at[i]);
      tight.high[i] = greater(tight.high[i], at[i]);
      tight.total.sums[i] += cell.sums[i];
      sums[i] += static_cast<double>(cell.count) * at[i];
      squares[i] += static_cast<double>(cell.count) * at[i] * at[i];
    }
  });
  for (int i = 0; i < 3; ++i) {
    const double mean = sums[i] / static_cast<double>(tight.total.count);
    const double spread = squares[i] - mean * sums[i];
    if (tight.high[i] > tight.low[i] && spread > tight.spread) {
      tight.axis = i;
      tight.middle = clamp(static_cast<int>(mean), tight.low[i], tight.high[i] - 1);
      tight.spread = spread;
    }
  }
  box = tight;
}

int product(const ColorCube& cube, int components) {
  int count = 1;
  for (int i = 0; i < components; ++i) {
    count *= cube.levels[i];
  }
  return count;
}

}  // namespace

ColorCube make_color_cube(j_decompress_ptr info) {
  const int components = info->out_color_components;
  ColorCube cube{{2, 2, 2, 2}};
  if (info->desired_number_of_colors < product(cube, components)) {
    fail(info, JERR_QUANT_FEW_COLORS, product(cube, components));
  }
  // The components gain levels by turns. Of red, green and blue, the eye wants green first.
  for (int turn = 0;; turn = (turn + 1) % components) {
    int& levels = cube.levels[components == 3 && turn < 2 ? 1 - turn : turn];
    if (product(cube, components) / levels * (levels + 1) > info->desired_number_of_colors) {
      break;
    }
    ++levels;
  }
  info->actual_number_of_colors = product(cube, components);
  for (int color = 0; color < info->actual_number_of_colors; ++color) {
    for (int i = components - 1, rest = color; i >= 0; rest /= cube.levels[i--]) {
      const int top = cube.levels[i] - 1;
      info->colormap[i][color] =
          static_cast<JSAMPLE>((rest % cube.levels[i] * MAXJSAMPLE + top / 2) / top);
    }
  }
  trace(info, 1, JTRC_QUANT_NCOLORS, info->actual_number_of_colors);
  return cube;
}

void fit_colors(j_decompress_ptr info, const Cell* cells) {
  constexpr int last = cells_across - 1;
  Box boxes[MAXJSAMPLE + 1];
  boxes[0] = {{}, {last, last, last}, {}, 0, 0, 0};
  survey(boxes[0], cells);
  int count = 1;
  for (; count < info->desired_number_of_colors; ++count) {
    Box* widest = boxes;
    for (Box* box = boxes; box != boxes + count; ++box) {
      widest = box->spread > widest->spread ? box : widest;
    }
    if (widest->spread <= 0) {
      break;
    }
    Box& added = boxes[count] = *widest;
    widest->high[added.axis] = added.middle;
    added.low[added.axis] = added.middle + 1;
    survey(*widest, cells);
    survey(added, cells);
  }
  for (int color = 0; color < count; ++color) {
    const Cell& total = boxes[color].total;
    for (size_t i = 0; i < 3; ++i) {
      info->colormap[i][color] =
          static_cast<JSAMPLE>((total.sums[i] + total.count / 2) / total.count);
    }
  }
  info->actual_number_of_colors = count;
  trace(info, 1, JTRC_QUANT_SELECTED, count);
}

}  // namespace fxdct::libjpeg
