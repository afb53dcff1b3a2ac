// fxdct-bench-libjpeg PICTURE: one row at a time through both libjpegs, beside fxdct's own calls
// for the whole picture. It prints the job, the implementation and the pixels per second.
#include <dlfcn.h>

#include <algorithm>
#include <cstdio>
#include <ctime>

#include "cases.hpp"
#include "fxdct/decoder.hpp"

// clang-format off
#include <jpeglib.h>
// clang-format on

namespace fxdct::bench {
namespace {

constexpr int quality = 85;
constexpr int rounds = 41;

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name
#define FXDCT_FUNCTION(name)    \
  decltype(&jpeg_##name) name = \
      reinterpret_cast<decltype(&jpeg_##name)>(dlsym(handle, "jpeg_" #name))
// NOLINTEND(bugprone-macro-parentheses)

struct Libjpeg {
  explicit Libjpeg(void* library) : handle(library) {}

  void* handle;
  FXDCT_FUNCTION(std_error);
  FXDCT_FUNCTION(CreateCompress);
  FXDCT_FUNCTION(CreateDecompress);
  FXDCT_FUNCTION(destroy_compress);
  FXDCT_FUNCTION(destroy_decompress);
  FXDCT_FUNCTION(mem_dest);
  FXDCT_FUNCTION(mem_src);
  FXDCT_FUNCTION(set_defaults);
  FXDCT_FUNCTION(set_quality);
  FXDCT_FUNCTION(start_compress);
  FXDCT_FUNCTION(write_scanlines);
  FXDCT_FUNCTION(finish_compress);
  FXDCT_FUNCTION(read_header);
  FXDCT_FUNCTION(start_decompress);
  FXDCT_FUNCTION(read_scanlines);
  FXDCT_FUNCTION(finish_decompress);
};

Libjpeg load(const char* path) {
  void* const library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  check(library != nullptr, "cannot load a libjpeg");
  return Libjpeg(library);
}

struct Layout {
  const char* name;
  std::uint32_t channels;
  Format format;
  J_COLOR_SPACE space;
};

/// A picture in one layout, and the buffers that all implementations fill.
struct Workload {
  Layout layout;
  Picture picture;
  Bytes file;
  std::size_t file_size = 0;
  Bytes pixels;
  Bytes workspace;

  [[nodiscard]] JSAMPROW row(Bytes& bytes, JDIMENSION y) const {
    return bytes.data() + std::ptrdiff_t{y} * picture.stride();
  }
};

Picture in_layout(const Picture& photo, const Layout& layout) {
  if (layout.channels != 4) {
    return layout.channels == 1 ? to_gray(photo) : photo;
  }
  Picture picture{photo.width, photo.height, 4, Bytes(4 * photo.pixel_count(), 255)};
  const std::size_t first = layout.space == JCS_EXT_XRGB ? 1 : 0;
  for (std::size_t i = 0; i < photo.pixel_count(); ++i) {
    std::copy_n(&photo.samples[3 * i], 3, &picture.samples[4 * i + first]);
  }
  return picture;
}

void encode_rows(const Libjpeg& jpeg, Workload& load) {
  jpeg_compress_struct info;
  jpeg_error_mgr errors;
  info.err = jpeg.std_error(&errors);
  jpeg.CreateCompress(&info, JPEG_LIB_VERSION, sizeof info);
  unsigned char* file = load.file.data();
  unsigned long size = load.file.size();
  jpeg.mem_dest(&info, &file, &size);
  info.image_width = load.picture.width;
  info.image_height = load.picture.height;
  info.input_components = static_cast<int>(load.layout.channels);
  info.in_color_space = load.layout.space;
  jpeg.set_defaults(&info);
  jpeg.set_quality(&info, quality, TRUE);
  jpeg.start_compress(&info, TRUE);
  while (info.next_scanline < info.image_height) {
    JSAMPROW row = load.row(load.picture.samples, info.next_scanline);
    jpeg.write_scanlines(&info, &row, 1);
  }
  jpeg.finish_compress(&info);
  jpeg.destroy_compress(&info);
  load.file_size = size;
}

void decode_rows(const Libjpeg& jpeg, Workload& load) {
  jpeg_decompress_struct info;
  jpeg_error_mgr errors;
  info.err = jpeg.std_error(&errors);
  jpeg.CreateDecompress(&info, JPEG_LIB_VERSION, sizeof info);
  jpeg.mem_src(&info, load.file.data(), load.file_size);
  jpeg.read_header(&info, TRUE);
  info.out_color_space = load.layout.space;
  jpeg.start_decompress(&info);
  while (info.output_scanline < info.output_height) {
    JSAMPROW row = load.row(load.pixels, info.output_scanline);
    jpeg.read_scanlines(&info, &row, 1);
  }
  jpeg.finish_decompress(&info);
  jpeg.destroy_decompress(&info);
}

EncoderOptions encoder_options(const Workload& load) {
  EncoderOptions options;
  options.width = load.picture.width;
  options.height = load.picture.height;
  options.format = load.layout.format;
  options.quality = quality;
  return options;
}

void encode_whole(Workload& load) {
  const EncoderOptions options = encoder_options(load);
  const std::uint8_t* const first =
      load.picture.samples.data() + (load.layout.space == JCS_EXT_XRGB ? 1 : 0);
  load.workspace.resize(std::max(load.workspace.size(), Encoder::workspace_size(options)));
  check(encode(options, Pixels(first, load.picture.stride()),
               Sink(load.file.data(), load.file.size()), load.workspace.data(),
               load.workspace.size(), &load.file_size));
}

void decode_whole(Workload& load) {
  DecoderOptions options;
  options.format = load.layout.format;
  Source source(load.file.data(), load.file_size);
  Decoder decoder;
  Info info;
  check(decoder.read_header(source, info));
  DecoderPlan plan{};
  check(decoder.make_plan(options, plan));
  load.workspace.resize(std::max(load.workspace.size(), plan.fastest_workspace_size));
  const Target frame(load.pixels.data(), load.picture.stride(), info.width, info.height);
  check(decoder.decode(options, frame, load.workspace.data(), load.workspace.size()));
}

/// The runs are those of fxdct, the layer and the system. They take turns, and the last two must
/// leave the same `result`.
void measure(const std::string& job, const Workload& load, Bytes& result,
             const std::vector<Run>& runs) {
  std::vector<Bytes> results;
  for (const Run& run : runs) {
    std::fill(result.begin(), result.end(), 0);
    run();
    results.push_back(result);
  }
  check(results[1] == results[2], "the layer's result is not the system's");
  std::vector<std::vector<double>> seconds(runs.size());
  for (std::size_t turn = 0; turn < rounds * runs.size(); ++turn) {
    const std::clock_t start = std::clock();
    runs[turn % runs.size()]();
    seconds[turn % runs.size()].push_back(double(std::clock() - start) / CLOCKS_PER_SEC);
  }
  const char* const names[] = {"fxdct", "layer", "system"};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    std::sort(seconds[i].begin(), seconds[i].end());
    std::printf("%s %s\t%s\t%.0f\n", job.c_str(), load.layout.name, names[i],
                double(load.picture.pixel_count()) / seconds[i][rounds / 2]);
  }
}

void measure_all(const Picture& photo) {
  const Libjpeg ours = load(FXDCT_OUR_LIBJPEG);
  const Libjpeg theirs = load(FXDCT_SYSTEM_LIBJPEG);
  for (const Layout& layout :
       {Layout{"RGB", 3, Format::rgb888, JCS_RGB}, Layout{"grey", 1, Format::gray8, JCS_GRAYSCALE},
        Layout{"RGBX", 4, Format::rgba8888, JCS_EXT_RGBX},
        Layout{"XRGB", 4, Format::rgba8888, JCS_EXT_XRGB}}) {
    Workload load{layout, in_layout(photo, layout), {}, 0, {}, {}};
    load.file.resize(Encoder::max_size(encoder_options(load)));
    load.pixels.resize(load.picture.samples.size());
    load.picture.samples.push_back(0);  // fxdct takes XRGB as RGBX from the second byte
    measure("encode", load, load.file,
            {[&] { encode_whole(load); }, [&] { encode_rows(ours, load); },
             [&] { encode_rows(theirs, load); }});
    measure("decode", load, load.pixels,
            {[&] { decode_whole(load); }, [&] { decode_rows(ours, load); },
             [&] { decode_rows(theirs, load); }});
  }
}

}  // namespace
}  // namespace fxdct::bench

int main(int argc, char** argv) {
  try {
    fxdct::bench::check(argc == 2, "name one picture");
    fxdct::bench::measure_all(fxdct::bench::read_picture(argv[1]));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "fxdct-bench-libjpeg: %s\n", error.what());
    return 1;
  }
}
