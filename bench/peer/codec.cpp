#include <turbojpeg.h>

#include "peer/peer.hpp"

namespace fxdct::bench::peer {
namespace {

int subsampling(Sampling sampling) {
  switch (sampling) {
    case Sampling::yuv420: return TJSAMP_420;
    case Sampling::yuv422: return TJSAMP_422;
    case Sampling::yuv440: return TJSAMP_440;
    case Sampling::yuv444: return TJSAMP_444;
    case Sampling::gray: break;
  }
  return TJSAMP_GRAY;
}

int pixel_format(const Picture& picture) { return picture.channels == 1 ? TJPF_GRAY : TJPF_RGB; }

void check_result(int result, tjhandle handle) {
  if (result != 0) {
    throw std::runtime_error(tjGetErrorStr2(handle));
  }
}

}  // namespace

std::size_t max_file_size(const Picture& picture) {
  return tjBufSize(int(picture.width), int(picture.height), TJSAMP_444);
}

Run encoder(const Picture& picture, const CodecSetting& setting, Bytes& file, std::size_t& size) {
  const std::shared_ptr<void> handle(tjInitCompress(), tjDestroy);
  const int flags =
      TJFLAG_ACCURATEDCT | TJFLAG_NOREALLOC | (setting.progressive ? TJFLAG_PROGRESSIVE : 0);
  return [handle, setting, flags, &picture, &file, &size] {
    unsigned char* buffer = file.data();
    unsigned long length = file.size();
    check_result(tjCompress2(handle.get(), picture.samples.data(), int(picture.width), 0,
                             int(picture.height), pixel_format(picture), &buffer, &length,
                             subsampling(setting.sampling), setting.quality, flags),
                 handle.get());
    size = length;
  };
}

Run decoder(const Bytes& file, Picture& picture) {
  const std::shared_ptr<void> handle(tjInitDecompress(), tjDestroy);
  // TurboJPEG takes the scale from the size of the output.
  return [handle, &file, &picture] {
    check_result(tjDecompress2(handle.get(), file.data(), file.size(), picture.samples.data(),
                               int(picture.width), 0, int(picture.height), pixel_format(picture),
                               TJFLAG_ACCURATEDCT),
                 handle.get());
  };
}

}  // namespace fxdct::bench::peer
