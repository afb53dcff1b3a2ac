// The encoder's sizes, sinks, errors and call order.
#include <algorithm>
#include <cstdint>
#include <utility>

#include "jpeg/encoding.hpp"
#include "jpeg/files.hpp"
#include "support/guarded_buffer.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

/// Everything that one small encoding needs.
struct Job {
  explicit Job(Pattern pattern = Pattern::scene) {
    Random random(120);
    picture = draw(pattern, 24, 40, 3, random);
    options = options_for(picture);
  }

  [[nodiscard]] Pixels pixels(std::uint32_t top = 0) const { return {picture.at(0, top), 72}; }
  [[nodiscard]] Bytes expected() const {
    return expected_file(make_frame(picture, options.format), options);
  }
  Sink sink() { return {file.data(), file.size()}; }
  Status start() { return encoder.start(options, sink(), workspace.data(), workspace.size()); }
  Status run(const Sink& to, std::size_t* size = nullptr) {
    return encode(options, pixels(), to, workspace.data(), workspace.size(), size);
  }

  Bytes finish() {
    std::size_t size = 0;
    REQUIRE(encoder.finish(&size) == Status::ok);
    return {file.data(), file.data() + size};
  }

  Picture picture;
  EncoderOptions options;
  Encoder encoder;
  Bytes workspace = Bytes(FXDCT_ENCODER_OPTIMIZE_WORKSPACE_SIZE);
  Bytes file = Bytes(20000);
};

void check_refusal(Status expected, void (*spoil)(EncoderOptions&)) {
  Job job;
  spoil(job.options);
  INFO(describe(job.options));
  CHECK(job.start() == expected);
  CHECK(job.encoder.write(job.pixels(), 16) == expected);
  CHECK(job.encoder.finish() == expected);
  CHECK(Encoder::max_size(job.options) == 0);
}

TEST_CASE("an output buffer is enough when it holds the file and an error when shorter", "[isa]") {
  Job job(Pattern::binary_noise);
  job.options.quality = 95;
  job.options.restart_interval = 2;
  for (const bool optimize : {false, true}) {
    job.options.optimize = optimize;
    const Bytes expected = job.expected();
    const GuardedBuffer memory(expected.size());
    for (const Isa isa : isas()) {
      job.options.isa = isa;
      const std::size_t step = optimize ? 37 : 1;
      for (std::size_t missing = 1; missing < expected.size(); missing += step) {
        CAPTURE(isa, optimize, missing);
        REQUIRE(job.run(Sink(memory.data() + missing, expected.size() - missing)) ==
                Status::error_output_full);
      }
      std::size_t size = 0;
      REQUIRE(job.run(Sink(memory.data(), memory.size()), &size) == Status::ok);
      REQUIRE(size == expected.size());
      REQUIRE_SAME(memory.bytes(), expected);
      REQUIRE(memory.intact());
    }
  }
}

TEST_CASE("a write callback that fails at any call fails the encoder for good", "[isa]") {
  Job job(Pattern::noise);
  const GuardedBuffer chunk(19);
  for (const Isa isa : isas()) {
    job.options.isa = isa;
    int calls = 0;
    int failing = 0;
    const auto write = [&](const std::uint8_t* /*data*/, std::size_t /*size*/) {
      return ++calls != failing;
    };
    const Sink sink(chunk.data(), chunk.size(), write);
    REQUIRE(job.run(sink) == Status::ok);
    for (failing = calls; failing > 0; --failing) {
      CAPTURE(isa, failing);
      calls = 0;
      (void)job.encoder.start(job.options, sink, job.workspace.data(), job.workspace.size());
      (void)job.encoder.write(job.pixels(), 40);
      REQUIRE(job.encoder.finish() == Status::error_write);
      REQUIRE(calls == failing);
      REQUIRE(chunk.intact());
    }
  }
}

TEST_CASE("the encoder's workspace size is exact at every alignment", "[isa]") {
  Job job;
  for (const bool optimize : {false, true}) {
    job.options.optimize = optimize;
    const Bytes expected = job.expected();
    const std::size_t size = Encoder::workspace_size(job.options);
    for (const Isa isa : isas()) {
      job.options.isa = isa;
      for (std::size_t gap = 0; gap < 64; ++gap) {
        CAPTURE(isa, optimize, gap);
        const GuardedBuffer workspace(size, Flush::end, gap);
        const Sink sink(job.file.data(), expected.size());
        REQUIRE(encode(job.options, job.pixels(), sink, workspace.data(), size - 1) ==
                Status::error_workspace);
        REQUIRE(encode(job.options, job.pixels(), sink, workspace.data(), size) == Status::ok);
        REQUIRE(std::equal(expected.begin(), expected.end(), job.file.begin()));
        REQUIRE(workspace.intact());
      }
    }
  }
}

TEST_CASE("the worst-case size holds the least compressible files") {
  Random random(121);
  for (const Sampling sampling : samplings) {
    for (const std::uint32_t side : {1, 9, 17, 64}) {
      const Picture picture = draw(Pattern::binary_noise, side, side, 3, random);
      EncoderOptions options = options_for(picture);
      options.sampling = sampling;
      options.quality = 100;
      options.restart_interval = 1;
      CHECK(Encoder::max_size(options) >=
            expected_file(make_frame(picture, options.format), options).size());
    }
  }
}

TEST_CASE("the encoder's sizes never wrap around") {
  for (std::uint32_t side = 65535; side > 5000; side -= 1777) {
    CAPTURE(side);
    const std::uint64_t area = std::uint64_t{side} * side;
    const std::uint64_t half = (side + 1) / 2;
    const auto fitting = [](std::uint64_t size) { return size > SIZE_MAX ? 0 : size; };
    CHECK(frame_size(Format::rgba8888, side, side) == fitting(4 * area));
    CHECK(frame_size(Format::yuyv, side, side) == fitting(4 * half * side));
    CHECK(frame_size(Format::i420, side, side) == fitting(area + 2 * half * half));

    EncoderOptions options;
    options.width = options.height = side;
    options.sampling = Sampling::yuv444;
    options.quality = 100;
    // Noise takes more than a byte a sample at quality 100.
    const std::uint64_t size = Encoder::max_size(options);
    CHECK((size > 3 * area || (size == 0 && sizeof(std::size_t) == 4)));
  }
}

TEST_CASE("a frame without gaps is described by its format and size") {
  Random random(122);
  const Picture picture = draw(Pattern::noise, 21, 13, 3, random);
  for (const Format format : input_formats) {
    CAPTURE(format);
    const Frame frame = make_frame(picture, format);
    Bytes whole;
    for (const Picture& plane : frame.planes) {
      whole = whole + plane.samples;
    }
    CHECK(row_size(format, 21) == frame.planes[0].width);
    REQUIRE(frame_size(format, 21, 13) == whole.size());

    Job job;
    job.options = options_for(picture, format);
    job.workspace.resize(Encoder::workspace_size(job.options));
    REQUIRE(job.start() == Status::ok);
    REQUIRE(job.encoder.write(frame_pixels(format, 21, 13, whole.data()), 13) == Status::ok);
    REQUIRE_SAME(job.finish(), expected_file(frame, job.options));
  }
}

TEST_CASE("bad encoder options are refused by cause") {
  static const Table zeros{};
  static const Table coarse = [] {
    Table table = luminance_table();
    table[63] = 256;
    return table;
  }();
  static const Bytes payload(65534);
  static const Segment segments[] = {{marker::comment, payload.data(), payload.size()},
                                     {marker::scan, payload.data(), 1}};
  check_refusal(Status::error_size, [](auto& options) { options.width = 0; });
  check_refusal(Status::error_size, [](auto& options) { options.height = 0; });
  check_refusal(Status::error_size, [](auto& options) { options.width = 65536; });
  check_refusal(Status::error_size, [](auto& options) { options.height = 65536; });
  check_refusal(Status::error_quality, [](auto& options) { options.quality = 0; });
  check_refusal(Status::error_quality, [](auto& options) { options.quality = 101; });
  check_refusal(Status::error_table, [](auto& options) { options.luminance_table = &zeros; });
  check_refusal(Status::error_table, [](auto& options) { options.chrominance_table = &coarse; });
  check_refusal(Status::error_argument, [](auto& options) { options.sampling = Sampling{5}; });
  check_refusal(Status::error_argument, [](auto& options) { options.range = Range{2}; });
  check_refusal(Status::error_argument, [](auto& options) { options.segment_count = 1; });
  check_refusal(Status::error_argument, [](auto& options) { options.omit = Omit{64}; });
  check_refusal(Status::error_argument,
                [](auto& options) { options.density_unit = DensityUnit{3}; });
  check_refusal(Status::error_segment, [](auto& options) {
    options.segments = &segments[0];
    options.segment_count = 1;
  });
  check_refusal(Status::error_segment, [](auto& options) {
    options.segments = &segments[1];
    options.segment_count = 1;
  });

  Job job;
  job.options.isa = Isa::helium;
  CHECK(job.start() == Status::error_isa);
  job.options = options_for(job.picture, Format{29});
  CHECK(job.start() == Status::error_argument);
  job.options = options_for(job.picture, Format::gray4);
  CHECK(job.start() == Status::error_format);
  job.options = options_for(job.picture);
  job.options.method = Method{2};
  CHECK(job.start() == Status::error_argument);
}

TEST_CASE("null pointers and short strides are refused by the encoder") {
  Job job;
  CHECK(job.run(Sink(nullptr, 1000)) == Status::error_argument);
  CHECK(is_error(job.encoder.start(job.options, job.sink(), nullptr, job.workspace.size())));
  const auto write = [](const std::uint8_t* /*data*/, std::size_t /*size*/) { return true; };
  CHECK(job.run(Sink(job.file.data(), 0, write)) == Status::error_argument);

  const std::uint8_t* first = job.picture.samples.data();
  for (const Pixels& bad : {Pixels(nullptr, 72), Pixels(first, 71), Pixels(first + 1200, -71)}) {
    REQUIRE(job.start() == Status::ok);
    CHECK(job.encoder.write(bad, 16) == Status::error_argument);
  }
  job.options.format = Format::i420;
  for (const Pixels& bad :
       {Pixels(first, 24, first, 12), Pixels(first, 24, first, 12, first, 11)}) {
    REQUIRE(job.start() == Status::ok);
    CHECK(job.encoder.write(bad, 16) == Status::error_argument);
  }
}

TEST_CASE("strips must add up and the calls must come in order") {
  Job job;
  CHECK(job.encoder.write(job.pixels(), 16) == Status::error_call_order);
  CHECK(Encoder().finish() == Status::error_call_order);
  for (const std::uint32_t rows : {8, 39, 41, 48}) {
    CAPTURE(rows);
    REQUIRE(job.start() == Status::ok);
    CHECK(job.encoder.write(job.pixels(), rows) == Status::error_rows);
    CHECK(job.encoder.write(job.pixels(), 40) == Status::error_rows);
  }
  REQUIRE(job.start() == Status::ok);
  REQUIRE(job.encoder.write(job.pixels(), 32) == Status::ok);
  CHECK(job.encoder.finish() == Status::error_rows);

  REQUIRE(job.start() == Status::ok);
  REQUIRE(job.encoder.write(job.pixels(), 40) == Status::ok);
  REQUIRE_SAME(job.finish(), job.expected());
  CHECK(job.encoder.finish() == Status::error_call_order);

  job.options.optimize = true;
  REQUIRE(job.start() == Status::ok);
  CHECK(job.encoder.write(job.pixels(), 16) == Status::error_rows);
}

TEST_CASE("a call out of order is refused and harms nothing") {
  Job job;
  Bytes file;
  bool ready = false;
  const auto offer = [&](const std::uint8_t* data, std::size_t size) -> std::ptrdiff_t {
    const std::size_t taken = std::exchange(ready, false) ? size : 0;
    file.insert(file.end(), data, data + taken);
    return static_cast<std::ptrdiff_t>(taken);
  };
  REQUIRE(job.encoder.start(job.options, Sink::offering(job.file.data(), 7, offer),
                            job.workspace.data(), job.workspace.size()) == Status::ok);
  const fxdct_coefficients blocks{};
  for (const std::uint32_t top : {0, 16, 32}) {
    const std::uint32_t rows = std::min(16U, 40 - top);
    CHECK(job.encoder.finish() == Status::error_rows);
    CHECK(job.encoder.write_coefficients(blocks, rows) == Status::error_call_order);
    REQUIRE(job.encoder.write(job.pixels(top), rows) == Status::sink_busy);
    do {
      REQUIRE(job.encoder.finish() == Status::error_call_order);
      REQUIRE(job.encoder.write(job.pixels(top), rows - 1) == Status::error_call_order);
      REQUIRE(job.encoder.write(job.pixels(1), rows) == Status::error_call_order);
      ready = true;
    } while (job.encoder.write(job.pixels(top), rows) == Status::sink_busy);
  }
  CHECK(job.encoder.write(job.pixels(), 16) == Status::error_rows);
  REQUIRE(job.encoder.finish() == Status::sink_busy);
  do {
    REQUIRE(job.encoder.write(job.pixels(), 16) == Status::error_call_order);
    ready = true;
  } while (job.encoder.finish() == Status::sink_busy);
  CHECK(job.encoder.write(job.pixels(), 16) == Status::error_call_order);
  REQUIRE_SAME(file, job.expected());
}

TEST_CASE("two encoders take turns and need their options only to start") {
  Job jobs[] = {Job(Pattern::scene), Job(Pattern::noise)};
  std::vector<Bytes> expected;
  for (Job& job : jobs) {
    Table table = chrominance_table();
    job.options.luminance_table = &table;
    job.options.quality = 30 + 60 * static_cast<int>(expected.size());
    expected.push_back(job.expected());
    REQUIRE(job.start() == Status::ok);
    job.options = {};
    table = {};
  }
  for (const std::uint32_t top : {0, 16, 32}) {
    for (Job& job : jobs) {
      REQUIRE(job.encoder.write(job.pixels(top), std::min(16U, 40 - top)) == Status::ok);
    }
  }
  REQUIRE_SAME(jobs[0].finish(), expected[0]);
  REQUIRE_SAME(jobs[1].finish(), expected[1]);
}

TEST_CASE("zeroed C options mean cjpeg's defaults") {
  Job job;
  fxdct_encoder_options options{};
  options.width = job.picture.width;
  options.height = job.picture.height;
  const Pixels pixels = job.pixels();
  const Sink sink = job.sink();
  std::size_t size = 0;
  REQUIRE(fxdct_encode(&options, &pixels, &sink, job.workspace.data(), FXDCT_ENCODER_WORKSPACE_SIZE,
                       &size) == FXDCT_OK);
  job.file.resize(size);
  REQUIRE_SAME(job.file, libjpeg::encode(job.picture));
}

}  // namespace
}  // namespace fxdct::test
