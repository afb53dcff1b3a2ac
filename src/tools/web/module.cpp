// What the page's worker calls. A function with several results leaves them in `numbers` and
// returns their count. The page keeps every argument in range.
#include <optional>
#include <vector>

#include "fxdct/block.hpp"
#include "fxdct/decoder.hpp"
#include "fxdct/encoder.hpp"
#include "workbench/basis.hpp"
#include "workbench/block_stages.hpp"
#include "workbench/cut.hpp"
#include "workbench/expect_ok.hpp"
#include "workbench/signal.hpp"
#include "workbench/spectrum.hpp"
#include "workbench/test_picture.hpp"

#define FXDCT_EXPORT(name) __attribute__((export_name(#name))) name

namespace fxdct::workbench {
namespace {

Image original;
Image result;
std::optional<Cutter> cutter;
std::array<Image, 2> drawings;
std::vector<std::uint8_t> rgba;
std::vector<std::uint8_t> jpeg;
fxdct_coefficients jpeg_content;  ///< read from `jpeg`, with the blocks of its luminance alone
std::vector<std::int16_t> luminance_blocks;
std::vector<double> values;

template <class... Lists>
std::size_t give(const Lists&... lists) {
  values.clear();
  (values.insert(values.end(), lists.begin(), lists.end()), ...);
  return values.size();
}

/// Rows `top` up to `bottom`, with each sample replaced by what `shown` makes of its index.
template <class Shown>
const std::uint8_t* to_rgba(const Image& shape, std::size_t top, std::size_t bottom, Shown shown) {
  rgba.resize(4 * (bottom - top) * shape.width);
  const std::size_t step = shape.channels == 1 ? 0 : 1;
  std::size_t from = top * shape.row_size();
  for (std::size_t to = 0; to < rgba.size(); from += shape.channels, to += 4) {
    rgba[to] = shown(from);
    rgba[to + 1] = shown(from + step);
    rgba[to + 2] = shown(from + 2 * step);
    rgba[to + 3] = 255;
  }
  return rgba.data();
}

void take_picture(Image image) {
  cutter.reset();
  original = std::move(image);
  result = original;
}

/// `side` x `side` values of a block, evenly spaced over the first `span` rows and columns.
std::vector<double> excerpt(const std::vector<double>& block, std::size_t size, std::size_t side,
                            std::size_t span) {
  const auto spaced = [=](std::size_t index) { return (2 * index + 1) * span / (2 * side); };
  std::vector<double> part(side * side);
  for (std::size_t i = 0; i < part.size(); ++i) {
    part[i] = block[spaced(i / side) * size + spaced(i % side)];
  }
  return part;
}

Status encode_original(EncoderOptions options) {
  options.width = original.width;
  options.height = original.height;
  options.format = original.format();
  std::vector<std::uint8_t> workspace(Encoder::workspace_size(options));
  std::vector<std::uint8_t> chunk(65536);
  const auto append = [](const std::uint8_t* data, std::size_t size) {
    jpeg.insert(jpeg.end(), data, data + size);
    return true;
  };
  jpeg.clear();
  return encode(options, {original.row(0), original.stride()}, {chunk.data(), chunk.size(), append},
                workspace.data(), workspace.size());
}

/// With `compact` or a budget the encoder chooses the steps and the rounding, so only the file can
/// say what they are.
void read_jpeg_content() {
  Source source(jpeg.data(), jpeg.size());
  Decoder decoder;
  Info info;
  expect_ok(decoder.read_header(source, info));
  expect_ok(decoder.describe_coefficients(jpeg_content));
  std::array<std::vector<std::int16_t>, 2> chroma_blocks;
  for (std::size_t i = 0; i < jpeg_content.component_count; ++i) {
    fxdct_component& component = jpeg_content.components[i];
    std::vector<std::int16_t>& blocks = i == 0 ? luminance_blocks : chroma_blocks[i - 1];
    blocks.resize(std::size_t{64} * component.rows * component.columns);
    component.blocks = blocks.data();
  }
  std::vector<std::uint8_t> workspace(FXDCT_DECODER_COEFFICIENTS_WORKSPACE_SIZE);
  Status status = Status::again;
  while (status == Status::again) {
    status = decoder.read_coefficients(jpeg_content, workspace.data(), workspace.size());
  }
  expect_ok(status);
  jpeg_content.components[1].blocks = jpeg_content.components[2].blocks = nullptr;
}

Table jpeg_steps(std::size_t component) {
  Table table{};
  std::copy_n(jpeg_content.components[component].steps, table.size(), table.begin());
  return table;
}

void decode_result(Method method) {
  Source source(jpeg.data(), jpeg.size());
  Decoder decoder;
  Info info;
  expect_ok(decoder.read_header(source, info));
  DecoderOptions options;
  options.format = result.format();
  options.method = method;
  std::vector<std::uint8_t> workspace(decoder.workspace_size(options));
  expect_ok(decoder.decode(options, {result.row(0), result.stride(), info.width, info.height},
                           workspace.data(), workspace.size()));
}

}  // namespace

const double* FXDCT_EXPORT(numbers)() { return values.data(); }

/// Where to put the opaque RGBA pixels for `load_rgba`.
std::uint8_t* FXDCT_EXPORT(rgba_buffer)(std::size_t pixels) {
  rgba.resize(4 * pixels);
  return rgba.data();
}

/// A picture with no colour in it becomes grey.
void FXDCT_EXPORT(load_rgba)(std::size_t width, std::size_t height) {
  Image image = blank_image(width, height, 3);
  bool gray = true;
  for (std::size_t i = 0; i < width * height; ++i) {
    const std::uint8_t* pixel = &rgba[4 * i];
    std::copy_n(pixel, 3, &image.samples[3 * i]);
    gray = gray && pixel[0] == pixel[1] && pixel[1] == pixel[2];
  }
  take_picture(with_channels(std::move(image), gray ? 1 : 3));
}

void FXDCT_EXPORT(load_test_picture)() { take_picture(test_picture()); }

/// Width, height and channels.
std::size_t FXDCT_EXPORT(shape)() {
  return give(std::array{original.width, original.height, original.channels});
}

/// Rows `top` up to `bottom` of the result, which is the original until an experiment runs.
const std::uint8_t* FXDCT_EXPORT(result_rgba)(std::size_t top, std::size_t bottom) {
  return to_rgba(result, top, bottom, [](std::size_t i) { return result.samples[i]; });
}

/// The same rows as mid grey plus `gain` times the result less the original.
const std::uint8_t* FXDCT_EXPORT(difference_rgba)(std::size_t top, std::size_t bottom, int gain) {
  return to_rgba(result, top, bottom, [gain](std::size_t i) {
    return to_sample(128 + gain * (result.samples[i] - original.samples[i]));
  });
}

/// The width and the height of a picture that `compaction` or `draw_basis` has left.
std::size_t FXDCT_EXPORT(drawing_shape)(std::size_t index) {
  return give(std::array{drawings[index].width, drawings[index].height});
}

const std::uint8_t* FXDCT_EXPORT(drawing_rgba)(std::size_t index) {
  const Image& drawing = drawings[index];
  return to_rgba(drawing, 0, drawing.height, [&](std::size_t i) { return drawing.samples[i]; });
}

double FXDCT_EXPORT(psnr)() { return difference(original, result).psnr; }

/// Returns the number of bands.
std::size_t FXDCT_EXPORT(start_cut)(std::size_t block, std::size_t cutoff, Edges edges) {
  return cutter.emplace(original, CutOptions{block, cutoff, edges}).band_count();
}

/// The top and the bottom of the rows written.
std::size_t FXDCT_EXPORT(cut_band)(std::size_t band) {
  const Cutter::Rows rows = cutter->cut_band(band, result, unwatched);
  return give(std::array{rows.top, rows.bottom});
}

double FXDCT_EXPORT(cut_kept_share)(std::size_t block, std::size_t cutoff) {
  return kept_share({block, cutoff});
}

/// `side` x `side` of the pixels, coefficients, kept coefficients and reconstruction.
std::size_t FXDCT_EXPORT(cut_stages)(std::size_t left, std::size_t top, std::size_t block,
                                     std::size_t cutoff, std::size_t side) {
  const CutStages stages = Cutter(original, {block, cutoff}).stages(left, top);
  return give(
      excerpt(stages.pixels, block, side, block), excerpt(stages.coefficients, block, side, side),
      excerpt(stages.kept, block, side, side), excerpt(stages.reconstruction, block, side, block));
}

/// Encodes and decodes. Gives the size of the file and the quality that a budget has led to, or 0
/// and the least budget that will do.
std::size_t FXDCT_EXPORT(run_jpeg)(int quality, Sampling sampling, Method method, bool compact,
                                   std::size_t max_bytes) {
  BudgetState budget{};
  EncoderOptions options;
  options.quality = quality;
  options.sampling = sampling;
  options.method = method;
  options.compact = compact;
  options.max_bytes = max_bytes;
  options.budget_state = &budget;
  const Status status = encode_original(options);
  if (status == Status::error_budget) {
    return give(std::array<std::size_t, 2>{0, budget.smallest_size});
  }
  expect_ok(status);
  decode_result(method);
  read_jpeg_content();
  return give(std::array{jpeg.size(), static_cast<std::size_t>(budget.quality)});
}

const std::uint8_t* FXDCT_EXPORT(jpeg_file)() { return jpeg.data(); }

/// The quantisation table of each of the file's components.
std::size_t FXDCT_EXPORT(jpeg_tables)() {
  return jpeg_content.component_count == 1 ? give(jpeg_steps(0))
                                           : give(jpeg_steps(0), jpeg_steps(1), jpeg_steps(2));
}

/// Pixels, coefficients, the file's quantised values, and their reconstruction.
std::size_t FXDCT_EXPORT(jpeg_stages)(std::size_t left, std::size_t top, Method method) {
  const BlockStages unquantised = block_stages(original, left, top, 100, method);
  std::array<std::int16_t, 64> quantised{};
  const std::size_t block = top / 8 * jpeg_content.components[0].columns + left / 8;
  std::copy_n(&luminance_blocks[64 * block], quantised.size(), quantised.begin());
  InversePlan inverse;
  expect_ok(inverse.init(jpeg_steps(0), method));
  std::array<std::uint8_t, 64> reconstruction{};
  inverse.block(quantised.data(), reconstruction.data(), 8);
  return give(unquantised.pixels, unquantised.coefficients, quantised, reconstruction);
}

/// The percentages of coefficients, the DCT's shares of the energy, then the DFT's. Their
/// spectra become drawings 0 and 1.
std::size_t FXDCT_EXPORT(compaction)() {
  Spectrum found = spectrum(original, unwatched);
  drawings = {std::move(found.dct_picture), std::move(found.dft_picture)};
  return give(compaction_percents, found.dct, found.dft);
}

/// The 2-D basis becomes drawing 0.
void FXDCT_EXPORT(draw_basis)(DctType type, std::size_t block) {
  drawings[0] = basis_tiles(type, block);
}

std::size_t FXDCT_EXPORT(basis_function)(DctType type, std::size_t block, std::size_t index,
                                         std::size_t points) {
  return give(basis_wave(type, block, index, points));
}

/// Where to put the samples for `rebuild_signal`.
double* FXDCT_EXPORT(signal_buffer)(std::size_t length) {
  values.resize(length);
  return values.data();
}

/// For each transform: the signal's extension, that of the rebuilt signal, and the error.
std::size_t FXDCT_EXPORT(rebuild_signal)(std::size_t kept) {
  const Signal signal = values;
  const Signals rebuilt = rebuilt_signals(signal, kept);
  values.clear();
  for (std::size_t i = 0; i < rebuilt.size(); ++i) {
    for (const Signal* source : {&signal, &rebuilt[i]}) {
      const Signal extended = extension(*source, signal_transforms[i]);
      values.insert(values.end(), extended.begin(), extended.end());
    }
    values.push_back(rms_error(signal, rebuilt[i]));
  }
  return values.size();
}

}  // namespace fxdct::workbench
