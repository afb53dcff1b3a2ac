// Answers requests on standard input with the system's libjpeg-turbo and libpng.
#include <cstdio>  // jpeglib.h needs FILE
//
#include <jpeglib.h>
#include <png.h>

#include <cstdlib>
#include <stdexcept>
#include <string>

#include "protocol.hpp"

#ifndef LIBJPEG_TURBO_VERSION
#error "The tests compare with libjpeg-turbo; other libjpeg implementations give other pixels."
#endif

namespace fxdct::test::libjpeg {
namespace {

J_COLOR_SPACE color_space(Space space) {
  switch (space) {
    case Space::gray: return JCS_GRAYSCALE;
    case Space::rgb: return JCS_RGB;
    case Space::ycbcr: return JCS_YCbCr;
    case Space::cmyk: return JCS_CMYK;
    case Space::ycck: return JCS_YCCK;
  }
  return JCS_UNKNOWN;
}

/// A compression or decompression object whose errors are exceptions and whose warnings are silent.
template <class Object>
struct Session : Object {
  Session() : Object{} {
    this->err = jpeg_std_error(&errors);
    errors.output_message = [](j_common_ptr /*object*/) {};
    errors.error_exit = [](j_common_ptr object) {
      char text[JMSG_LENGTH_MAX];
      object->err->format_message(object, text);
      throw std::runtime_error(text);
    };
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() { jpeg_destroy(common()); }

  j_common_ptr common() { return reinterpret_cast<j_common_ptr>(static_cast<Object*>(this)); }

  jpeg_error_mgr errors{};
};

std::vector<jpeg_scan_info> scan_script(const Encoding& encoding) {
  std::vector<jpeg_scan_info> script;
  for (int i = 0; i < encoding.scan_count; ++i) {
    const Scan& scan = encoding.scans.at(static_cast<std::size_t>(i));
    jpeg_scan_info line{0, {}, scan.first, scan.last, scan.previous_shift, scan.shift};
    for (int c = 0; c < MAX_COMPS_IN_SCAN; ++c) {
      if ((scan.components >> c & 1) != 0) {
        line.component_index[line.comps_in_scan++] = c;
      }
    }
    script.push_back(line);
  }
  return script;
}

/// What does not change the blocks. `script` outlives the compression.
void configure_coding(jpeg_compress_struct& jpeg, const Encoding& encoding,
                      const std::vector<jpeg_scan_info>& script) {
  jpeg.restart_interval = static_cast<unsigned>(encoding.restart_interval);
  jpeg.restart_in_rows = encoding.restart_rows;
  jpeg.optimize_coding = encoding.optimize;
  jpeg.arith_code = encoding.arithmetic;
  for (int slot = 0; slot < NUM_ARITH_TBLS; ++slot) {
    jpeg.arith_dc_L[slot] = static_cast<UINT8>(encoding.conditioning[0]);
    jpeg.arith_dc_U[slot] = static_cast<UINT8>(encoding.conditioning[1]);
    jpeg.arith_ac_K[slot] = static_cast<UINT8>(encoding.conditioning[2]);
  }
  jpeg.density_unit = static_cast<UINT8>(encoding.density[0]);
  jpeg.X_density = static_cast<UINT16>(encoding.density[1]);
  jpeg.Y_density = static_cast<UINT16>(encoding.density[2]);
  for (int c = 0; c < jpeg.num_components && encoding.first_slot != 0; ++c) {
    jpeg.comp_info[c].dc_tbl_no = jpeg.comp_info[c].ac_tbl_no = (encoding.first_slot + c) % 4;
  }
  if (!script.empty()) {
    jpeg.scan_info = script.data();
    jpeg.num_scans = encoding.scan_count;
  } else if (encoding.progressive != 0) {
    jpeg_simple_progression(&jpeg);
  }
}

/// Gathers a file in memory.
struct Destination {
  explicit Destination(jpeg_compress_struct& jpeg) { jpeg_mem_dest(&jpeg, &file, &size); }

  Payload finish(jpeg_compress_struct& jpeg) {
    jpeg_finish_compress(&jpeg);
    Payload reply{{}, {file, file + size}};
    std::free(file);
    return reply;
  }

  unsigned char* file = nullptr;
  unsigned long size = 0;
};

void configure(jpeg_compress_struct& jpeg, const Encoding& encoding) {
  jpeg.in_color_space = color_space(encoding.input);
  jpeg_set_defaults(&jpeg);
  jpeg_set_colorspace(&jpeg, color_space(encoding.file));
  jpeg_set_quality(&jpeg, encoding.quality, encoding.baseline);
  for (std::size_t slot = 0; slot < 2; ++slot) {
    if (encoding.tables[slot][0] != 0) {
      jpeg_add_quant_table(&jpeg, int(slot), encoding.tables[slot].data(), 100, encoding.baseline);
    }
  }
  for (std::size_t c = 0; c < static_cast<std::size_t>(jpeg.num_components); ++c) {
    jpeg.comp_info[c].h_samp_factor = encoding.horizontal[c];
    jpeg.comp_info[c].v_samp_factor = encoding.vertical[c];
  }
}

Payload encode(const Encoding& encoding, Payload& picture) {
  Session<jpeg_compress_struct> jpeg;
  jpeg_create_compress(&jpeg);
  Destination destination(jpeg);
  jpeg.image_width = picture.header.width;
  jpeg.image_height = picture.header.height;
  jpeg.input_components = static_cast<int>(picture.header.channels);
  configure(jpeg, encoding);
  const std::vector<jpeg_scan_info> script = scan_script(encoding);
  configure_coding(jpeg, encoding, script);

  jpeg_start_compress(&jpeg, TRUE);
  const std::size_t row_size = std::size_t{picture.header.width} * picture.header.channels;
  while (jpeg.next_scanline < jpeg.image_height) {
    JSAMPROW row = &picture.bytes[jpeg.next_scanline * row_size];
    jpeg_write_scanlines(&jpeg, &row, 1);
  }
  return destination.finish(jpeg);
}

void open(jpeg_decompress_struct& jpeg, const Payload& file) {
  jpeg_create_decompress(&jpeg);
  jpeg_mem_src(&jpeg, file.bytes.data(), file.bytes.size());
  jpeg_read_header(&jpeg, TRUE);
}

Payload decode(const Decoding& decoding, const Payload& file) {
  Session<jpeg_decompress_struct> jpeg;
  open(jpeg, file);
  jpeg.out_color_space = color_space(decoding.output);
  jpeg.do_fancy_upsampling = decoding.smooth;
  jpeg.do_block_smoothing = decoding.guess_missing_scans;
  jpeg.scale_num = 1;
  jpeg.scale_denom = decoding.scale;
  jpeg_start_decompress(&jpeg);

  const auto channels = static_cast<std::uint32_t>(jpeg.output_components);
  const std::size_t row_size = std::size_t{jpeg.output_width} * channels;
  Payload reply{{0, jpeg.output_width, jpeg.output_height, channels}, {}};
  reply.bytes.resize(row_size * jpeg.output_height);
  while (jpeg.output_scanline < jpeg.output_height) {
    JSAMPROW row = &reply.bytes[jpeg.output_scanline * row_size];
    jpeg_read_scanlines(&jpeg, &row, 1);
  }
  return reply;
}

Payload transcode(const Encoding& encoding, const Payload& file) {
  Session<jpeg_decompress_struct> source;
  open(source, file);
  jvirt_barray_ptr* const blocks = jpeg_read_coefficients(&source);
  Session<jpeg_compress_struct> jpeg;
  jpeg_create_compress(&jpeg);
  Destination destination(jpeg);
  jpeg_copy_critical_parameters(&source, &jpeg);
  const std::vector<jpeg_scan_info> script = scan_script(encoding);
  configure_coding(jpeg, encoding, script);
  jpeg_write_coefficients(&jpeg, blocks);
  return destination.finish(jpeg);
}

Payload coefficients(int component, const Payload& file) {
  Session<jpeg_decompress_struct> jpeg;
  open(jpeg, file);
  jvirt_barray_ptr blocks = jpeg_read_coefficients(&jpeg)[component];
  Payload reply;
  for (JDIMENSION y = 0; y < jpeg.comp_info[component].height_in_blocks; ++y) {
    const auto* row = reinterpret_cast<const std::uint8_t*>(
        jpeg.mem->access_virt_barray(jpeg.common(), blocks, y, 1, FALSE)[0]);
    reply.bytes.insert(reply.bytes.end(), row,
                       row + jpeg.comp_info[component].width_in_blocks * sizeof(JBLOCK));
  }
  return reply;
}

Payload read_png(const Payload& file) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  if (png_image_begin_read_from_memory(&image, file.bytes.data(), file.bytes.size()) != 0) {
    image.format = PNG_FORMAT_RGB;
    Payload reply{{0, image.width, image.height, 3}, {}};
    reply.bytes.resize(std::size_t{image.width} * image.height * 3);
    if (png_image_finish_read(&image, nullptr, reply.bytes.data(), 0, nullptr) != 0) {
      return reply;
    }
  }
  throw std::runtime_error(image.message);
}

Payload answer(const Request& request, Payload& input) {
  try {
    switch (request.job) {
      case Job::encode: return encode(request.encoding, input);
      case Job::decode: return decode(request.decoding, input);
      case Job::coefficients: return coefficients(request.decoding.component, input);
      case Job::transcode: return transcode(request.encoding, input);
      case Job::read_png: return read_png(input);
    }
    throw std::runtime_error("unknown job");
  } catch (const std::exception& error) {
    const std::string text = error.what();
    return {{1, 0, 0, 0}, {text.begin(), text.end()}};
  }
}

}  // namespace
}  // namespace fxdct::test::libjpeg

int main() {
  using namespace fxdct::test::libjpeg;
  Request request;
  Payload input;
  while (receive(stdin, request) && receive(stdin, input)) {
    if (!send(stdout, answer(request, input))) {
      return 1;
    }
  }
}
