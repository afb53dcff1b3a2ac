#include <algorithm>
#include <cstdlib>

#include "libjpeg/jobs.hpp"

namespace fxdct::test {
namespace {

/// Suspends whenever its bytes run out, and gets more only between calls.
struct PieceSource {
  jpeg_source_mgr methods;
  const std::uint8_t* end;
  std::size_t piece_size;
  bool ended;

  static PieceSource& of(j_decompress_ptr info) {
    return *reinterpret_cast<PieceSource*>(info->src);
  }

  static boolean fill(j_decompress_ptr info) {
    static const JOCTET end_marker[] = {0xFF, JPEG_EOI};
    if (!of(info).ended) {
      return FALSE;
    }
    WARNMS(info, JWRN_JPEG_EOF);
    info->src->next_input_byte = end_marker;
    info->src->bytes_in_buffer = 2;
    of(info).end = end_marker + 2;
    return TRUE;
  }

  static void skip(j_decompress_ptr info, long count) {
    jpeg_source_mgr& source = *info->src;
    source.next_input_byte += std::min(count, of(info).end - source.next_input_byte);
    source.bytes_in_buffer -= std::min<std::size_t>(count, source.bytes_in_buffer);
  }

  void extend() {
    const std::size_t left = end - methods.next_input_byte;
    ended = methods.bytes_in_buffer == left;
    methods.bytes_in_buffer = std::min(left, methods.bytes_in_buffer + piece_size);
  }
};

class Reader {
 public:
  Reader(Session& session, const Reading& reading)
      : session_(session), jpeg_(session.jpeg), info_(session.decompressor), reading_(reading) {}

  void run(const Bytes& file) {
    attach(file);
    jpeg_.save_markers(&info_, JPEG_COM, 20);
    jpeg_.save_markers(&info_, JPEG_APP0, 3);
    jpeg_.save_markers(&info_, JPEG_APP0 + 2, 65535);
    int result = JPEG_SUSPENDED;
    do {
      insist([&] { return result = jpeg_.read_header(&info_, FALSE); });
    } while (result == JPEG_HEADER_TABLES_ONLY);
    note_header();
    if (std::size_t{info_.image_width} * info_.image_height > reading_.most_pixels) {
      return jpeg_.abort(&session_.common);
    }
    if (reading_.way == Reading::blocks) {
      read_blocks();
    } else {
      read_samples();
    }
    insist([&] { return jpeg_.finish_decompress(&info_); });
  }

 private:
  template <class Call>
  void insist(Call call) {
    while (!call()) {
      if (reading_.piece_size == 0) {
        std::abort();
      }
      source_.extend();
    }
  }

  void attach(const Bytes& file) {
    if (reading_.piece_size == 0) {
      return jpeg_.mem_src(&info_, file.data(), file.size());
    }
    const auto nothing = [](j_decompress_ptr) {};
    source_ = {{file.data(), 0, nothing, PieceSource::fill, PieceSource::skip,
                jpeg_.resync_to_restart, nothing},
               file.data() + file.size(),
               reading_.piece_size,
               false};
    info_.src = &source_.methods;
  }

  void note_header() {
    session_.note(info_.image_width, info_.image_height, info_.jpeg_color_space,
                  info_.out_color_space, info_.progressive_mode, info_.restart_interval,
                  info_.saw_JFIF_marker, info_.saw_Adobe_marker, info_.X_density,
                  info_.total_iMCU_rows, jpeg_.has_multiple_scans(&info_));
    for (jpeg_saved_marker_ptr saved = info_.marker_list; saved != nullptr; saved = saved->next) {
      session_.note(saved->marker, saved->original_length);
      session_.keep(saved->data, saved->data_length);
    }
    JOCTET* profile = nullptr;
    unsigned size = 0;
    session_.note(jpeg_.read_icc_profile(&info_, &profile, &size));
    session_.keep(profile, size);
    std::free(profile);
  }

  void read_blocks() {
    jvirt_barray_ptr* arrays = nullptr;
    insist([&] { return arrays = jpeg_.read_coefficients(&info_); });
    for (int i = 0; i < info_.num_components; ++i) {
      const jpeg_component_info& component = info_.comp_info[i];
      for (JDIMENSION y = 0; y < component.height_in_blocks; ++y) {
        session_.keep(info_.mem->access_virt_barray(&session_.common, arrays[i], y, 1, FALSE)[0],
                      component.width_in_blocks * sizeof(JBLOCK));
      }
    }
  }

  void read_samples() {
    if (reading_.color_space != -1) {
      info_.out_color_space =
          reading_.color_space < 0 ? info_.jpeg_color_space : J_COLOR_SPACE(reading_.color_space);
    }
    info_.scale_num = reading_.eighths;
    info_.scale_denom = 8;
    info_.do_fancy_upsampling = reading_.fancy;
    info_.do_block_smoothing = reading_.block_smoothing;
    info_.raw_data_out = reading_.way == Reading::planes;
    info_.buffered_image = reading_.way == Reading::every_scan;
    info_.quantize_colors = reading_.colors != 0;
    info_.desired_number_of_colors = reading_.colors;
    info_.two_pass_quantize = reading_.two_passes;
    info_.dither_mode = reading_.dither;
    insist([&] { return jpeg_.start_decompress(&info_); });
    session_.note(info_.output_width, info_.output_height, info_.output_components);
    for (int i = 0; i < info_.num_components; ++i) {
      session_.note(info_.comp_info[i].downsampled_width, info_.comp_info[i].DCT_scaled_size);
    }
    if (reading_.way != Reading::every_scan) {
      return reading_.way == Reading::planes ? read_planes() : read_rows();
    }
    while (jpeg_.input_complete(&info_) == FALSE) {
      insist([&] { return jpeg_.start_output(&info_, info_.input_scan_number); });
      read_rows();
      insist([&] { return jpeg_.finish_output(&info_); });
      session_.note(info_.input_scan_number, info_.output_scan_number);
    }
  }

  JSAMPARRAY allocate_rows(JDIMENSION size, JDIMENSION count) {
    return info_.mem->alloc_sarray(&session_.common, JPOOL_IMAGE, size, count);
  }

  void keep_row(const JSAMPLE* row) {
    const std::size_t size = info_.out_color_space == JCS_RGB565 ? 2 : info_.output_components;
    if (info_.quantize_colors == FALSE) {
      return session_.keep(row, info_.output_width * size);
    }
    for (JDIMENSION x = 0; x < info_.output_width; ++x) {
      for (int i = 0; i < info_.out_color_components; ++i) {
        session_.keep(&info_.colormap[i][row[x]], 1);
      }
    }
  }

  /// libjpeg-turbo 2.1.5 loses its place when it skips in some unusual samplings, so it reads.
  void skip_rows(JSAMPARRAY rows, JDIMENSION count) {
    const JDIMENSION end = info_.output_scanline + count;
    if (&jpeg_ == &our_libjpeg()) {
      count = jpeg_.skip_scanlines(&info_, count);
    }
    while (&jpeg_ != &our_libjpeg() && info_.output_scanline < end) {
      jpeg_.read_scanlines(&info_, rows, 1);
    }
    session_.note(count, info_.output_scanline);
  }

  void read_rows() {
    if (reading_.crops) {
      JDIMENSION x = info_.output_width / 3;
      JDIMENSION width = (info_.output_width + 1) / 2;
      jpeg_.crop_scanline(&info_, &x, &width);
      session_.note(x, width, info_.output_width);
    }
    JSAMPARRAY rows = allocate_rows(4 * info_.output_width, reading_.rows_at_once);
    const JDIMENSION height = info_.output_height;
    while (info_.output_scanline < height) {
      const JDIMENSION y = info_.output_scanline;
      if (reading_.skips && height > 8 && (y == 0 || y == height / 2)) {
        skip_rows(rows, height / 4);
      }
      JDIMENSION count = 0;
      insist([&] { return count = jpeg_.read_scanlines(&info_, rows, reading_.rows_at_once); });
      for (JDIMENSION i = 0; i < count; ++i) {
        keep_row(rows[i]);
      }
    }
  }

  void read_planes() {
    JSAMPARRAY planes[MAX_COMPONENTS];
    for (int i = 0; i < info_.num_components; ++i) {
      planes[i] = allocate_rows(info_.comp_info[i].width_in_blocks * DCTSIZE, 4 * DCTSIZE);
    }
    // Only a single scan gives the samples that pad the last blocks.
    const bool padded = jpeg_.has_multiple_scans(&info_) == FALSE;
    for (JDIMENSION band = 0; info_.output_scanline < info_.output_height; ++band) {
      insist([&] { return jpeg_.read_raw_data(&info_, planes, 4 * DCTSIZE); });
      for (int i = 0; i < info_.num_components; ++i) {
        const jpeg_component_info& c = info_.comp_info[i];
        const JDIMENSION height = padded ? c.height_in_blocks * DCTSIZE : c.downsampled_height;
        const JDIMENSION rows = c.v_samp_factor * DCTSIZE;
        for (JDIMENSION y = 0; y < rows && band * rows + y < height; ++y) {
          session_.keep(planes[i][y], padded ? c.width_in_blocks * DCTSIZE : c.downsampled_width);
        }
      }
    }
  }

  Session& session_;
  const Libjpeg& jpeg_;
  jpeg_decompress_struct& info_;
  const Reading& reading_;
  PieceSource source_{};
};

}  // namespace

Reading any_reading(Random& random) {
  Reading reading;
  reading.way = random.one_in(2) ? Reading::rows : Reading::Way(random.below(4));
  reading.piece_size = random.pick({0, 0, 0, 1, 7, 300, 5000});
  reading.block_smoothing = !random.one_in(4);
  if (reading.way == Reading::planes || reading.way == Reading::blocks) {
    return reading;
  }
  reading.color_space = random.one_in(2) ? random.between(-2, -1) : random.between(0, JCS_RGB565);
  reading.eighths = random.pick({8, 8, 8, 4, 2, 1});
  reading.fancy = !random.one_in(3);
  const bool plain = reading.way == Reading::rows;
  reading.crops = plain && random.one_in(4);
  reading.skips = plain && reading.piece_size == 0 && random.one_in(3);
  reading.rows_at_once = plain && !reading.skips ? random.pick({1, 1, 3, 40}) : 1;
  return reading;
}

std::string describe(const Reading& r) {
  char text[200];
  std::snprintf(text, sizeof text,
                "way %d, space %d, %u/8, fancy %d, smoothing %d, pieces of %zu, %u rows, crop %d, "
                "skip %d, %d colours",
                r.way, r.color_space, r.eighths, r.fancy, r.block_smoothing, r.piece_size,
                r.rows_at_once, r.crops, r.skips, r.colors);
  return text;
}

bool may_differ(const Bytes& file, const Reading& reading) {
  Session session(system_libjpeg(), true);
  jpeg_decompress_struct& info = session.decompressor;
  const bool has_header = session.attempt([&] {
    session.jpeg.mem_src(&info, file.data(), file.size());
    while (session.jpeg.read_header(&info, FALSE) != JPEG_HEADER_OK) {
    }
  });
  bool fractional = false;
  bool enlarged = false;
  for (int i = 0; has_header && i < info.num_components; ++i) {
    const int across = info.comp_info[i].h_samp_factor;
    const int down = info.comp_info[i].v_samp_factor;
    fractional |= info.max_h_samp_factor % across != 0 || info.max_v_samp_factor % down != 0;
    enlarged |= reading.eighths < 8 && info.max_h_samp_factor % (2 * across) == 0 &&
                info.max_v_samp_factor % (2 * down) == 0;
  }
  const bool odd_crop = reading.crops && (enlarged || reading.color_space == JCS_RGB565 ||
                                          reading.color_space == JCS_GRAYSCALE);
  const bool odd_smoothing =
      reading.way == Reading::every_scan && info.num_components == 1 && info.max_v_samp_factor > 1;
  // libjpeg itself cannot suspend in arithmetic coding.
  return has_header && (info.num_components > 4 || (fractional && reading.way != Reading::blocks) ||
                        (enlarged && info.num_components == 2) || odd_crop || odd_smoothing ||
                        (info.arith_code != FALSE && reading.piece_size != 0));
}

void read(Session& session, const Bytes& file, const Reading& reading) {
  Reader reader(session, reading);
  session.attempt([&] { reader.run(file); });
}

Outcome read(const Libjpeg& library, const Bytes& file, const Reading& reading) {
  Session session(library, true);
  read(session, file, reading);
  return session.outcome;
}

}  // namespace fxdct::test
