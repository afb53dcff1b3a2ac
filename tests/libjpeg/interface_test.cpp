// The layer's calls, held against the system's libjpeg in the same process.
#include <malloc.h>

#include <algorithm>
#include <cmath>

#include "libjpeg/jobs.hpp"
#include "support/picture.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

Bytes file_of(const Writing& writing) { return write(system_libjpeg(), writing).bytes; }

Writing scene(Writing::Scans scans = Writing::one) {
  Writing writing;
  writing.width = 150;
  writing.height = 100;
  writing.scans = scans;
  return writing;
}

void require_same_reading(const Bytes& file, const Reading& reading) {
  INFO(describe(reading));
  if (!may_differ(file, reading)) {
    REQUIRE_SAME(read(our_libjpeg(), file, reading), read(system_libjpeg(), file, reading));
  }
}

double mean_distance(const Bytes& a, const Bytes& b) {
  REQUIRE(a.size() == b.size());
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    sum += std::abs(a[i] - b[i]);
  }
  return sum / double(a.size());
}

/// Opens a picture and leaves the rest to `calls`. Both libraries must end with this error.
template <class Calls>
void require_error(int error, const Bytes& file, Calls calls) {
  for (const Libjpeg* const library : {&system_libjpeg(), &our_libjpeg()}) {
    Session session(*library, true);
    session.attempt([&] {
      library->mem_src(&session.decompressor, file.data(), file.size());
      library->read_header(&session.decompressor, TRUE);
      calls(*library, &session.decompressor);
    });
    REQUIRE(session.outcome.error == error);
  }
}

TEST_CASE("every way of writing gives libjpeg's file or error") {
  int files = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Writing writing = any_writing(random);
    INFO(describe(writing));
    const Outcome theirs = write(system_libjpeg(), writing);
    REQUIRE_SAME(write(our_libjpeg(), writing), theirs);
    files += theirs.error == 0 ? 1 : 0;
  }
  REQUIRE(files > 1000);
}

TEST_CASE("every way of reading gives libjpeg's result or error") {
  for (int seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    Writing writing = any_writing(random);
    writing.arithmetic = writing.buffer_size == 0 && random.one_in(5);
    INFO(describe(writing));
    const Outcome file = write(system_libjpeg(), writing);
    for (int i = 0; i < 3 && file.error == 0; ++i) {
      require_same_reading(file.bytes, any_reading(random));
    }
  }
}

TEST_CASE("a large file reads as with libjpeg in pieces of any size") {
  Writing writing;
  writing.width = 900;
  writing.height = 600;
  writing.quality = 97;
  for (const int restart_rows : {0, 7}) {
    writing.restart_rows = restart_rows;
    const Bytes file = file_of(writing);
    REQUIRE(file.size() > 150000);
    for (const std::size_t piece_size : {0, 999, 20000, 65536}) {
      Reading reading;
      reading.piece_size = piece_size;
      require_same_reading(file, reading);
    }
  }
}

TEST_CASE("the shared files read as with libjpeg") {
  FXDCT_REQUIRE_SHARED_DATA();
  Random random(1);
  for (const char* const folder : {"jpeg/conformance", "jpeg/real", "jpeg/unsupported"}) {
    for (const std::string& path : shared_files(folder)) {
      INFO(path);
      const Bytes file = read_file(path);
      const bool warns = !read(system_libjpeg(), file, {}).warnings.empty();
      for (int i = 0; i < 4 && !warns; ++i) {
        require_same_reading(file, any_reading(random));
      }
    }
  }
}

TEST_CASE("a file that is cut anywhere gives libjpeg's pixels and first warning") {
  for (const auto scans : {Writing::one, Writing::progressive}) {
    Writing writing;
    writing.scans = scans;
    writing.restart_rows = scans == Writing::one ? 1 : 0;
    const Bytes whole = file_of(writing);
    for (std::size_t size = 1; size < whole.size(); ++size) {
      INFO(size);
      const Bytes file(whole.begin(), whole.begin() + std::ptrdiff_t(size));
      Outcome ours = read(our_libjpeg(), file, {});
      Outcome theirs = read(system_libjpeg(), file, {});
      ours.warnings.resize(1);
      theirs.warnings.resize(1);
      REQUIRE_SAME(ours, theirs);
    }
  }
}

TEST_CASE("stray bytes, lost data and lost restart markers have libjpeg's warnings") {
  const auto warnings_of = [](const Bytes& file) {
    const Outcome ours = read(our_libjpeg(), file, {});
    REQUIRE_SAME(ours.bytes, read(system_libjpeg(), file, {}).bytes);
    return ours.warnings;
  };
  Bytes file = file_of(scene());
  file.insert(file.end() - 2, 600, 0x55);
  REQUIRE(warnings_of(file) == std::vector<int>{JWRN_EXTRANEOUS_DATA});
  file.erase(file.end() - 900, file.end() - 2);
  REQUIRE(warnings_of(file) == std::vector<int>{JWRN_HIT_MARKER});

  Writing writing = scene();
  writing.restart_rows = 1;
  file = file_of(writing);
  const auto find_restart = [&](std::uint8_t number) {
    const std::uint8_t marker[] = {0xFF, std::uint8_t(JPEG_RST0 + number)};
    return std::search(file.begin(), file.end(), marker, marker + 2);
  };
  file.erase(find_restart(1), find_restart(3));
  REQUIRE(warnings_of(file).at(0) == JWRN_MUST_RESYNC);
}

TEST_CASE("other scales have libjpeg's size and a close picture") {
  Writing writing = scene();
  writing.input = JCS_GRAYSCALE;
  const Bytes file = file_of(writing);
  Reading reading;
  for (reading.eighths = 3; reading.eighths <= 17; ++reading.eighths) {
    INFO(reading.eighths);
    reading.color_space = reading.eighths % 2 == 0 ? JCS_EXT_ARGB : JCS_RGB;
    reading.crops = reading.skips = reading.eighths % 3 == 0;
    const Outcome ours = read(our_libjpeg(), file, reading);
    const Outcome theirs = read(system_libjpeg(), file, reading);
    REQUIRE(ours.facts == theirs.facts);
    REQUIRE(mean_distance(ours.bytes, theirs.bytes) < 5);
  }
}

TEST_CASE("quantised colours are about as true as libjpeg's") {
  const Bytes file = file_of(scene(Writing::progressive));
  Random random(2);
  for (int i = 0; i < 40; ++i) {
    Reading reading;
    reading.way = random.pick({Reading::rows, Reading::every_scan});
    reading.color_space = random.pick({JCS_RGB, JCS_EXT_BGR, JCS_GRAYSCALE});
    const Bytes exact = read(system_libjpeg(), file, reading).bytes;
    reading.colors = random.pick({8, 64, 256});
    reading.two_passes = reading.way == Reading::rows && random.one_in(2);
    reading.dither = J_DITHER_MODE(random.below(3));
    const Bytes theirs = read(system_libjpeg(), file, reading).bytes;
    reading.piece_size = 100;
    INFO(describe(reading) << ", dither " << reading.dither << ", fitted " << reading.two_passes);
    REQUIRE(mean_distance(read(our_libjpeg(), file, reading).bytes, exact) <=
            1.25 * mean_distance(theirs, exact) + 0.5);
  }
}

TEST_CASE("input smoothing comes nearer to libjpeg's than none") {
  Writing writing = scene();
  writing.seed = 4;
  writing.quality = 95;
  const auto pixels = [&](const Libjpeg& library) {
    return read(system_libjpeg(), write(library, writing).bytes, {}).bytes;
  };
  const Bytes plain = pixels(system_libjpeg());
  writing.smoothing = 60;
  const Bytes theirs = pixels(system_libjpeg());
  REQUIRE(mean_distance(pixels(our_libjpeg()), theirs) < mean_distance(plain, theirs) / 5);
}

TEST_CASE("what is missing is an error") {
  Writing writing;
  writing.arithmetic = true;
  REQUIRE(write(our_libjpeg(), writing).error == JERR_ARITH_NOTIMPL);
  Reading reading;
  reading.way = Reading::planes;
  reading.eighths = 4;
  REQUIRE(read(our_libjpeg(), file_of({}), reading).error == JERR_NOTIMPL);
}

TEST_CASE("calls out of order and bad requests have libjpeg's errors") {
  const Bytes file = file_of({});
  require_error(JERR_BAD_STATE, file,
                [](auto& jpeg, auto* info) { jpeg.read_scanlines(info, nullptr, 1); });
  require_error(JERR_BAD_STATE, file, [](auto& jpeg, auto* info) { jpeg.start_output(info, 1); });
  require_error(JERR_UNKNOWN_MARKER, file,
                [](auto& jpeg, auto* info) { jpeg.save_markers(info, JPEG_EOI, 9); });
  require_error(JERR_TOO_LITTLE_DATA, file, [](auto& jpeg, auto* info) {
    jpeg.start_decompress(info);
    jpeg.finish_decompress(info);
  });
  require_error(JERR_WIDTH_OVERFLOW, file, [](auto& jpeg, auto* info) {
    JDIMENSION side = 30;
    jpeg.start_decompress(info);
    jpeg.crop_scanline(info, &side, &side);
  });
  require_error(JERR_NO_BACKING_STORE, file_of(scene()), [](auto& jpeg, auto* info) {
    info->mem->max_memory_to_use = 1000;
    jpeg.read_coefficients(info);
  });
}

TEST_CASE("a progress hook can stop a file with too many scans") {
  require_error(JERR_INPUT_EOF, file_of(scene(Writing::progressive)), [](auto& jpeg, auto* info) {
    jpeg_progress_mgr progress{};
    progress.progress_monitor = [](j_common_ptr object) {
      if (reinterpret_cast<j_decompress_ptr>(object)->input_scan_number == 4) {
        ERREXIT(object, JERR_INPUT_EOF);
      }
    };
    info->progress = &progress;
    jpeg.start_decompress(info);
  });
}

TEST_CASE("a buffered picture can change to the caller's colours") {
  const Bytes file = file_of({});
  std::vector<Bytes> rows;
  require_error(0, file, [&](auto& jpeg, auto* info) {
    JSAMPLE levels[] = {0, 255};
    JSAMPROW map[] = {levels, levels, levels};
    JSAMPROW row = rows.emplace_back(info->image_width, 9).data();
    info->buffered_image = info->quantize_colors = info->enable_external_quant = TRUE;
    info->two_pass_quantize = FALSE;
    jpeg.start_decompress(info);
    jpeg.start_output(info, 1);
    jpeg.finish_output(info);
    info->colormap = map;
    info->actual_number_of_colors = 2;
    info->dither_mode = JDITHER_NONE;
    jpeg.new_colormap(info);
    jpeg.start_output(info, 1);
    jpeg.read_scanlines(info, &row, 1);
  });
  REQUIRE(mean_distance(rows[0], rows[1]) < 0.2);
}

TEST_CASE("after an error an object works again, and keeps no memory") {
  const Bytes good = file_of(scene(Writing::progressive));
  Bytes bad = good;
  bad.back() = 0xD8;
  const Bytes pixels = read(system_libjpeg(), good, {}).bytes;
  Writing refused = scene(Writing::progressive);
  refused.buffer_size = 800;
  Writing accepted = scene();
  accepted.buffer_size = 800;
  const Bytes file = file_of(scene());
  Session reader(our_libjpeg(), true);
  Session writer(our_libjpeg(), false);
  std::size_t settled = 0;
  for (int round = 0; round < 40; ++round) {
    read(reader, bad, {});
    write(writer, refused);
    REQUIRE(reader.outcome.error == JERR_SOI_DUPLICATE);
    REQUIRE(writer.outcome.error == JERR_CANT_SUSPEND);
    for (Session* const session : {&reader, &writer}) {
      jpeg_abort(&session->common);
      session->outcome = {};
    }
    read(reader, good, {});
    write(writer, accepted);
    REQUIRE_SAME(reader.outcome.bytes, pixels);
    REQUIRE_SAME(writer.outcome.bytes, file);
    const struct mallinfo2 heap = mallinfo2();
    settled = round < 20 ? heap.uordblks + heap.hblkhd : settled;
    REQUIRE(heap.uordblks + heap.hblkhd < settled + 4096);
  }
}

}  // namespace
}  // namespace fxdct::test
