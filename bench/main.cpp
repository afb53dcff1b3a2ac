// fxdct-bench: the time per block of the kernels, and per picture of the codec.
#include <benchmark/benchmark.h>

#include <fstream>
#include <string_view>

#include "cases.hpp"

namespace fxdct::bench {
namespace {

constexpr const char* default_photo = "/usr/share/libjxl-testdata/jxl/flower/flower.pnm";
constexpr int quality = 85;

Lazy<Picture> reframed(const Lazy<Picture>& photo, std::uint32_t width, std::uint32_t height) {
  return Lazy<Picture>([=] { return reframe(*photo, width, height); });
}

void add_ordinary_cases(Cases& cases, const Lazy<Picture>& photo) {
  for (const int other : {30, 50, 75, 95, 98}) {
    add_codec_cases(cases, "q" + std::to_string(other), photo, {other});
  }
  add_codec_cases(cases, "444", photo, {quality, Sampling::yuv444});
  add_codec_cases(cases, "422", photo, {quality, Sampling::yuv422});
  add_codec_cases(cases, "gray", Lazy<Picture>([=] { return to_gray(*photo); }),
                  {quality, Sampling::gray});
  if (std::ifstream(FXDCT_DETAILED_PHOTO)) {
    add_codec_cases(cases, "detailed",
                    Lazy<Picture>([] { return read_picture(FXDCT_DETAILED_PHOTO); }), {quality});
  }
  add_codec_cases(cases, "160x120", reframed(photo, 160, 120), {quality});
  add_codec_cases(cases, "progressive", photo, {quality, Sampling::yuv420, true});
  add_codec_cases(cases, "half", photo, {quality, Sampling::yuv420, false, 2});
  add_codec_cases(cases, "quarter", photo, {quality, Sampling::yuv420, false, 4});
  add_codec_cases(cases, "eighth", photo, {quality, Sampling::yuv420, false, 8});
  add_codec_cases(cases, "crop", photo, {quality, Sampling::yuv420, false, 1, true});
  add_codec_cases(cases, "lean", photo, {quality, Sampling::yuv420, false, 1, false, true});
  add_codec_cases(cases, "restarts", photo,
                  {quality, Sampling::yuv420, false, 1, false, false, CodecSetting::each_row});
  add_codec_cases(cases, "short-restarts", photo,
                  {quality, Sampling::yuv420, false, 1, false, false, 8});
}

/// Every MCU has the same codes, so a Huffman stream that starts out of step can stay so for good.
void add_periodic_cases(Cases& cases) {
  const Lazy<Picture> stripes([] {
    Picture picture{2048, 1536, 3, Bytes(std::size_t{2048} * 1536 * 3)};
    for (std::size_t i = 0; i < picture.samples.size(); ++i) {
      picture.samples[i] = static_cast<std::uint8_t>(128 + i / 3 % 8 * 10);
    }
    return picture;
  });
  add_codec_cases(cases, "periodic", stripes, {quality});
  add_codec_cases(cases, "periodic-lean", stripes,
                  {quality, Sampling::yuv420, false, 1, false, true});
}

Cases all_cases(const std::string& path, const std::string& jpeg) {
  const Lazy<Picture> photo([=] {
    check(path != default_photo || std::ifstream(path).good(),
          "install libjxl-testdata, or name a photograph with --picture=FILE");
    return read_picture(path);
  });
  Cases cases;
  // 512 blocks stay in the cache.
  add_block_cases(cases, Lazy<Picture>([=] { return to_gray(reframe(*photo, 256, 128)); }),
                  quality);
  add_codec_cases(cases, "", photo, {quality});
  add_ordinary_cases(cases, photo);
  add_periodic_cases(cases);
  if (!jpeg.empty()) {
    add_file_cases(cases, jpeg);
  }
  add_size_cases(cases, photo, quality);
  add_codec_cases(cases, "3mp", reframed(photo, 2120, 1416), {quality});
  add_codec_cases(cases, "12mp", reframed(photo, 4240, 2832), {quality});
  add_codec_cases(cases, "30mp", reframed(photo, 6704, 4480), {quality});
  return cases;
}

void measure(benchmark::State& state, const Case& measured) {
  const Work& work = *measured.work;
  const auto units = static_cast<std::int64_t>(work.units);
  const std::int64_t batch = measured.unit == Unit::block ? units : 1;
  while (state.KeepRunningBatch(batch)) {
    work.run();
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(std::int64_t(state.iterations()) / batch * units);
}

void add_benchmark(const Case& measured, bool& failed) {
  const auto run = [measured, &failed](benchmark::State& state) {
    try {
      measure(state, measured);
    } catch (const std::exception& error) {
      state.SkipWithError(error.what());
      failed = true;
    }
  };
  benchmark::RegisterBenchmark(measured.name.c_str(), run)
      ->Unit(measured.unit == Unit::block ? benchmark::kNanosecond : benchmark::kMicrosecond);
}

/// Removes `option` and the file after it from the arguments. Without one, the result is `path`.
std::string take_file_option(int& argc, char** argv, std::string_view option, std::string path) {
  int kept = 1;
  for (int i = 1; i < argc; ++i) {
    if (std::string_view(argv[i]).substr(0, option.size()) == option) {
      path = argv[i] + option.size();
    } else {
      argv[kept++] = argv[i];
    }
  }
  argc = kept;
  return path;
}

}  // namespace
}  // namespace fxdct::bench

int main(int argc, char** argv) {
  using namespace fxdct::bench;
  const std::string path = take_file_option(argc, argv, "--picture=", default_photo);
  const std::string jpeg = take_file_option(argc, argv, "--jpeg=", "");
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  bool failed = false;
  for (const Case& measured : all_cases(path, jpeg)) {
    add_benchmark(measured, failed);
  }
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return failed ? 1 : 0;
}
