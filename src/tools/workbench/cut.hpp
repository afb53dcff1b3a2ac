// Compression by frequency cut: in each block, drop the coefficients beyond a diagonal.
#pragma once

#include "workbench/dct_2d.hpp"
#include "workbench/image.hpp"
#include "workbench/progress.hpp"

namespace fxdct::workbench {

/// What becomes of the partial blocks at the right and the bottom.
enum class Edges {
  pad,   ///< extended by replication, and transformed
  fill,  ///< dropped, and filled from the last processed row and column
  none   ///< dropped, and left black
};

struct CutOptions {
  std::size_t block = 8;   ///< F: 1 to the shorter side
  std::size_t cutoff = 0;  ///< D: coefficient (i, j) is kept if i + j <= D
  Edges edges = Edges::pad;
};

/// The cutoff that keeps everything.
[[nodiscard]] constexpr std::size_t largest_cutoff(std::size_t block) { return 2 * block - 2; }

[[nodiscard]] double kept_share(const CutOptions& options);

/// One block's luminance at each step, as F x F values.
struct CutStages {
  std::vector<double> pixels;
  std::vector<double> coefficients;
  std::vector<double> kept;
  std::vector<double> reconstruction;
};

/// Cuts a picture one band of blocks at a time, in any order, so that a caller can show progress or
/// give up. The picture must outlive it.
class Cutter {
 public:
  /// Rows `top` up to `bottom`.
  struct Rows {
    std::size_t top;
    std::size_t bottom;
  };

  Cutter(const Image& image, const CutOptions& options);

  [[nodiscard]] std::size_t band_count() const { return blocks_along(image_.height); }

  /// Writes a band of `result`, which has the picture's shape. The progress is that of the band.
  Rows cut_band(std::size_t band, Image& result, const Progress& progress);

  /// The block whose top left pixel is (`left`, `top`).
  CutStages stages(std::size_t left, std::size_t top);

 private:
  [[nodiscard]] std::size_t blocks_along(std::size_t side) const;
  void load(std::size_t left, std::size_t top, std::size_t channel);
  void drop_high_frequencies();
  void store(std::size_t left, Rows rows, std::size_t channel, Image& result) const;
  void finish_edges(Rows rows, std::size_t bottom, Image& result) const;

  const Image& image_;
  CutOptions options_;
  Dct2d<double> forward_;
  Dct2d<double> inverse_;
  std::vector<double> values_;
};

}  // namespace fxdct::workbench
