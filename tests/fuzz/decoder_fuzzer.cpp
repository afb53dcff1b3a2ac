// Decodes any bytes twice with any options: from memory into a frame, and by another route, with
// another workspace. Both stay inside their buffers and give the same status and pixels.
#include <algorithm>

#include "fuzz/choices.hpp"
#include "jpeg/decoding.hpp"

namespace fxdct::test {
namespace {

/// Larger pictures take longer and reach no other code.
constexpr std::uint64_t most_pixels = 1 << 16;

Rectangle choose_crop(std::uint32_t width, std::uint32_t height, Choices& choices) {
  const std::uint32_t x = choices.word() % width;
  const std::uint32_t y = choices.word() % height;
  return {x, y, 1 + choices.word() % (width - x), 1 + choices.word() % (height - y)};
}

Format choose_format(Choices& choices) {
  const auto format = static_cast<Format>(choices.below(FXDCT_FORMAT_RGB161616 + 1));
  return choices.below(2) == 0 ? format : choices.pick(output_formats);
}

DecoderOptions choose_options(const Info& info, Choices& choices) {
  static constexpr std::uint8_t palette[] = {0, 0, 0, 255, 255, 255, 200, 30, 30, 20, 90, 220};
  DecoderOptions options;
  options.format = choose_format(choices);
  options.upsampling = static_cast<Upsampling>(choices.below(2));
  options.scale = 1U << choices.below(4);
  options.method = static_cast<Method>(choices.below(2));
  options.common_only = choices.below(8) == 0;
  options.isa = choices.pick(available_isas());
  const std::uint32_t turn = choices.below(32);
  options.rotation = static_cast<std::uint16_t>(turn < 8 ? turn % 4 * 90 : 0);
  options.mirror = turn / 4 == 1;
  options.upright = turn % 3 == 2;
  options.any_rows = choices.below(4) == 0;
  if ((options.format >= Format::gray4 && options.format <= Format::indexed2) ||
      options.format == Format::rgb565_le) {
    options.dither = static_cast<Dither>(choices.below(3));
  }
  options.palette = palette;
  options.palette_size = 4;
  if (choices.below(2) == 1) {
    options.crop = choose_crop(scaled_size(info.width, options.scale),
                               scaled_size(info.height, options.scale), choices);
  }
  return options;
}

Route choose_route(Choices& choices) {
  const std::uint32_t way = choices.below(48);
  return {choices.below(256), way % 2 == 0, static_cast<Feed>(way / 2 % 3), way / 6 % 2 == 0,
          way / 12};
}

/// Whether a DNL segment is found depends on the kind of source.
bool may_have_late_height(const Bytes& file) {
  constexpr std::uint8_t marker[] = {0xFF, 0xDC};
  return std::search(file.begin(), file.end(), marker, marker + 2) != file.end();
}

void read_coefficients(const Bytes& file) {
  OpenFile open(file);
  fxdct_coefficients picture{};
  if (is_error(open.decoder.describe_coefficients(picture))) {
    return;
  }
  std::vector<std::vector<std::int16_t>> memory;
  for (int c = 0; c < picture.component_count; ++c) {
    fxdct_component& component = picture.components[c];
    component.blocks =
        memory.emplace_back(std::size_t{64} * component.columns * component.rows).data();
  }
  Bytes workspace(FXDCT_DECODER_COEFFICIENTS_WORKSPACE_SIZE);
  Status status = Status::again;
  while (status == Status::again) {
    status = open.decoder.read_coefficients(picture, workspace.data(), workspace.size());
  }
  report(status == Status::error_workspace ? status_text(status) : "", "coefficients");
}

void fuzz(Choices choices) {
  OpenFile open(choices.data());
  Route route = choose_route(choices);
  route.chunk = may_have_late_height(open.file) ? 0 : route.chunk;
  Random random(choices.below(256));
  if (is_error(open.status)) {
    const Status other = run_decoder(open.file, {}, route, random).status;
    report(is_error(other) ? "" : status_text(other), status_text(open.status));
    return;
  }
  const DecoderOptions options = choose_options(open.info, choices);
  (void)open.decoder.skip();
  if (std::uint64_t{open.info.width} * open.info.height > most_pixels) {
    return;
  }
  if (choices.below(8) == 0) {
    read_coefficients(open.file);
  }
  const Decoded direct = run_decoder(open.file, options, {}, random);
  const Decoded other = run_decoder(open.file, options, route, random);
  const std::string context = describe(options, route) + ": " + status_text(direct.status);
  report(other.status == direct.status ? "" : status_text(other.status), context);
  if (!is_error(direct.status)) {
    for (std::size_t i = 0; i < direct.planes.size(); ++i) {
      report(difference(other.planes[i], direct.planes[i]), context);
    }
    report(other.bytes_used == direct.bytes_used ? "" : "the bytes used differ", context);
  }
}

}  // namespace
}  // namespace fxdct::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fxdct::test::fuzz({data, size});
  return 0;
}
