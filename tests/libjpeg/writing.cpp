#include <algorithm>
#include <cstdlib>

#include "libjpeg/jobs.hpp"
#include "support/picture.hpp"

namespace fxdct::test {
namespace {

int components_of(const Writing& writing) {
  switch (writing.input) {
    case JCS_UNKNOWN: return writing.unknown_components;
    case JCS_GRAYSCALE: return 1;
    case JCS_RGB:
    case JCS_YCbCr:
    case JCS_EXT_RGB:
    case JCS_EXT_BGR: return 3;
    default: return 4;
  }
}

class Writer {
 public:
  Writer(Session& session, const Writing& writing)
      : session_(session),
        jpeg_(session.jpeg),
        info_(session.compressor),
        writing_(writing),
        buffer_(writing.buffer_size),
        profile_(writing.metadata ? 70000 : 0, 7) {
    // One channel holds them all side by side, with room for the padding of raw planes.
    Random random(writing.seed);
    picture_ = draw(writing.seed % 4 == 0 ? Pattern::noise : Pattern::scene, 4 * writing.width + 8,
                    writing.height + 32, 1, random);
  }

  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;

  void run() {
    set_parameters();
    if (writing_.abbreviated) {
      attach();
      jpeg_.write_tables(&info_);
      collect();
    }
    attach();
    jpeg_.start_compress(&info_, !writing_.abbreviated);
    if (writing_.metadata) {
      jpeg_.write_marker(&info_, JPEG_COM, profile_.data(), 30);
      jpeg_.write_icc_profile(&info_, profile_.data(), profile_.size());
    }
    while (info_.next_scanline < info_.image_height) {
      if ((writing_.raw ? write_planes() : write_rows()) == 0) {
        collect();
      }
    }
    if (!buffer_.empty()) {
      collect();
    }
    jpeg_.finish_compress(&info_);
    collect();
  }

  /// After an error, libjpeg-turbo does not say where its grown buffer is. This one needs no
  /// growth.
  static constexpr std::size_t memory_size = 1 << 20;

 private:
  void attach() {
    if (buffer_.empty()) {
      memory_.resize(memory_size);
      file_ = memory_.data();
      file_size_ = memory_size;
      return jpeg_.mem_dest(&info_, &file_, &file_size_);
    }
    const auto nothing = [](j_compress_ptr) {};
    destination_ = {buffer_.data(), buffer_.size(), nothing, [](j_compress_ptr) { return FALSE; },
                    nothing};
    info_.dest = &destination_;
  }

  void collect() {
    if (buffer_.empty()) {
      return session_.keep(file_, file_size_);
    }
    session_.keep(buffer_.data(), destination_.next_output_byte - buffer_.data());
    attach();
  }

  void set_parameters() {
    info_.image_width = writing_.width;
    info_.image_height = writing_.height;
    info_.in_color_space = writing_.input;
    info_.input_components = components_of(writing_);
    jpeg_.set_defaults(&info_);
    if (writing_.color_space >= 0) {
      jpeg_.set_colorspace(&info_, J_COLOR_SPACE(writing_.color_space));
    }
    jpeg_.set_quality(&info_, writing_.quality, writing_.baseline);
    for (int i = 0; i < std::min(info_.num_components, 4); ++i) {
      jpeg_component_info& component = info_.comp_info[i];
      if (writing_.factors[i][0] != 0) {
        component.h_samp_factor = writing_.factors[i][0];
        component.v_samp_factor = writing_.factors[i][1];
      }
      if (writing_.tables == Writing::swapped) {
        component.ac_tbl_no = component.quant_tbl_no = i % 2;
        component.component_id = 9 - i;
      }
      separate_scans_[i] = {1, {i}, 0, 63, 0, 0};
    }
    if (writing_.tables == Writing::rearranged) {
      std::reverse(info_.ac_huff_tbl_ptrs[0]->huffval, info_.ac_huff_tbl_ptrs[0]->huffval + 9);
    }
    if (writing_.scans == Writing::progressive) {
      jpeg_.simple_progression(&info_);
    } else if (writing_.scans == Writing::separate) {
      info_.scan_info = separate_scans_;
      info_.num_scans = info_.num_components;
    }
    info_.optimize_coding = writing_.optimize;
    info_.arith_code = writing_.arithmetic;
    info_.restart_interval = writing_.restart_interval;
    info_.restart_in_rows = writing_.restart_rows;
    info_.smoothing_factor = writing_.smoothing;
    info_.raw_data_in = writing_.raw;
    info_.X_density = writing_.metadata ? 300 : 1;
  }

  JDIMENSION write_rows() {
    JSAMPROW rows[32];
    for (JDIMENSION i = 0; i < writing_.rows_at_once; ++i) {
      rows[i] = picture_.at(0, info_.next_scanline + i);
    }
    return jpeg_.write_scanlines(&info_, rows, writing_.rows_at_once);
  }

  /// Odd components have rows that are not evenly spaced.
  JDIMENSION write_planes() {
    JSAMPROW rows[4][32];
    JSAMPARRAY planes[4];
    for (std::uint32_t i = 0; i < 4; ++i) {
      planes[i] = rows[i];
      for (std::uint32_t y = 0; y < 32; ++y) {
        rows[i][y] = picture_.at(i * writing_.width, info_.next_scanline + (y ^ i % 2));
      }
    }
    return jpeg_.write_raw_data(&info_, planes, 32);
  }

  Session& session_;
  const Libjpeg& jpeg_;
  jpeg_compress_struct& info_;
  const Writing& writing_;
  Picture picture_;
  Bytes buffer_;
  Bytes profile_;
  Bytes memory_;
  jpeg_destination_mgr destination_{};
  unsigned char* file_ = nullptr;
  unsigned long file_size_ = 0;
  jpeg_scan_info separate_scans_[4] = {};
};

}  // namespace

Writing any_writing(Random& random) {
  Writing writing;
  writing.seed = random.next();
  writing.width = random.between(1, random.one_in(8) ? 300 : 70);
  writing.height = random.between(1, 70);
  writing.input = random.one_in(3) ? JCS_RGB : J_COLOR_SPACE(random.between(0, JCS_EXT_ARGB));
  writing.unknown_components = random.between(1, 4);
  writing.color_space = random.one_in(4) ? random.pick({1, 1, 2, 2, 5, 0, 3, 4}) : -1;
  const int unusual = random.pick({0, 1, 1, 4});
  for (int i = 0; i < unusual; ++i) {
    for (int& factor : writing.factors[i]) {
      factor = random.pick({1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 4});
    }
  }
  writing.quality = random.between(1, 100);
  writing.baseline = random.one_in(2);
  writing.scans = random.one_in(2) ? Writing::one : Writing::Scans(random.below(3));
  writing.optimize = random.one_in(4);
  writing.tables = random.one_in(2) ? Writing::usual : Writing::Tables(random.below(3));
  writing.restart_interval = random.pick({0, 0, 0, 1, 5});
  writing.restart_rows = random.pick({0, 0, 0, 0, 1, 2});
  writing.raw = random.one_in(4);
  writing.abbreviated = random.one_in(6);
  writing.rows_at_once = random.pick({1, 1, 5, 32});
  if (writing.scans == Writing::one && !writing.optimize && random.one_in(2)) {
    writing.buffer_size = random.between(3000, 5000);
  } else {
    writing.metadata = random.one_in(10);
  }
  return writing;
}

std::string describe(const Writing& w) {
  char text[300];
  std::snprintf(text, sizeof text,
                "%ux%u, space %d to %d, %dx%d %dx%d %dx%d, quality %d, baseline %d, scans %d, "
                "optimize %d, tables %d, restarts %u %d, raw %d, abbreviated %d, buffer %zu",
                w.width, w.height, w.input, w.color_space, w.factors[0][0], w.factors[0][1],
                w.factors[1][0], w.factors[1][1], w.factors[2][0], w.factors[2][1], w.quality,
                w.baseline, w.scans, w.optimize, w.tables, w.restart_interval, w.restart_rows,
                w.raw, w.abbreviated, w.buffer_size);
  return text;
}

void write(Session& session, const Writing& writing) {
  Writer writer(session, writing);
  session.attempt([&] { writer.run(); });
}

Outcome write(const Libjpeg& library, const Writing& writing) {
  Session session(library, false);
  write(session, writing);
  return session.outcome;
}

}  // namespace fxdct::test
