// A program that lists the encoder's parts. tests/firmware shows that it links no others.
#define FXDCT_ENCODER_PARTS \
  (FXDCT_PART_OF(FXDCT_FORMAT_RGB888) | FXDCT_PART_LOEFFLER | FXDCT_PART_OPTIMIZE)

#include "fxdct/c/encoder.h"
#include "support/libjpeg.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

TEST_CASE("the encoder has the parts that a program lists and names the lack of others") {
  Random random(140);
  const Picture picture = draw(Pattern::scene, 16, 16, 3, random);
  Bytes file;
  const auto run = [&](void (*change)(fxdct_encoder_options&, fxdct_sink&)) {
    fxdct_encoder_options options{};
    options.width = options.height = 16;
    file.resize(2000);
    fxdct_sink sink{file.data(), file.size(), nullptr, nullptr, nullptr};
    change(options, sink);
    Bytes workspace(fxdct_encoder_workspace_size(&options));
    const fxdct_pixels pixels{{picture.samples.data()}, {48}};
    std::size_t size = 0;
    const fxdct_status status =
        fxdct_encode(&options, &pixels, &sink, workspace.data(), workspace.size(), &size);
    file.resize(size);
    return status;
  };
  REQUIRE(run([](auto& options, auto&) { options.optimize = true; }) == FXDCT_OK);
  libjpeg::Encoding optimized;
  optimized.optimize = 1;
  REQUIRE_SAME(file, libjpeg::encode(picture, optimized));

  static const fxdct_huffman_tables tables{};
  constexpr fxdct_status lacking = FXDCT_ERROR_NOT_LINKED;
  CHECK(run([](auto& options, auto&) { options.format = FXDCT_FORMAT_BGR888; }) == lacking);
  CHECK(run([](auto& options, auto&) { options.format = FXDCT_FORMAT_GRAY16; }) == lacking);
  CHECK(run([](auto& options, auto&) { options.format = FXDCT_FORMAT_BAYER_RGGB; }) == lacking);
  CHECK(run([](auto& options, auto&) { options.method = FXDCT_METHOD_AAN; }) == lacking);
  CHECK(run([](auto& options, auto&) { options.any_rows = true; }) == lacking);
  CHECK(run([](auto& options, auto&) { options.progressive = true; }) == lacking);
  CHECK(run([](auto& options, auto&) { options.progressive = options.optimize = true; }) ==
        lacking);
  CHECK(run([](auto& options, auto&) { options.compact = true; }) == lacking);
  CHECK(run([](auto& options, auto&) { options.max_bytes = 2000; }) == lacking);
  CHECK(run([](auto& options, auto&) { options.huffman_tables = &tables; }) == lacking);
  CHECK(run([](auto&, auto& sink) {
          sink.offer = [](void*, const std::uint8_t*, std::size_t) -> std::ptrdiff_t { return -1; };
        }) == lacking);
  CHECK(run([](auto& options, auto&) { options.format = FXDCT_FORMAT_GRAY1; }) ==
        FXDCT_ERROR_FORMAT);
}

}  // namespace
}  // namespace fxdct::test
