// Whole pictures, memory to memory. Every run parses or writes the headers and prepares its tables;
// only the buffers, and the peer's handle, are kept between runs.
#include <algorithm>
#include <fstream>
#include <iterator>

#include "cases.hpp"
#include "fxdct/decoder.hpp"
#include "peer/peer.hpp"

namespace fxdct::bench {
namespace {

/// Who gives the right results: the peer, if there is one.
constexpr std::optional<Isa> judge = FXDCT_HAS_PEER ? std::nullopt : std::optional(Isa::best);

/// One picture and setting, with the right results and the buffers that all implementations share.
class Workload {
 public:
  Workload(const Picture& picture, const CodecSetting& setting);
  /// For decoding only.
  explicit Workload(Bytes file);

  /// Without `isa`, the peer.
  Work encoding(Method method, std::optional<Isa> isa);
  Work decoding(Method method, std::optional<Isa> isa);

 private:
  [[nodiscard]] Format format() const {
    return decoded_.channels == 1 ? Format::gray8 : Format::rgb888;
  }
  [[nodiscard]] EncoderOptions encoder_options(Method method, Isa isa) const;
  [[nodiscard]] Bytes encoded() const { return {file_.data(), file_.data() + file_size_}; }
  Run encoder(Method method, std::optional<Isa> isa);
  Run decoder(Method method, std::optional<Isa> isa);

  const Picture* picture_ = nullptr;
  std::size_t pixel_count_ = 0;
  CodecSetting setting_;
  Bytes right_file_;
  Bytes right_pixels_;
  Bytes file_;
  std::size_t file_size_ = 0;
  Picture decoded_;
  Rectangle crop_{};
};

Workload::Workload(const Picture& picture, const CodecSetting& setting)
    : picture_(&picture),
      pixel_count_(picture.pixel_count()),
      setting_(setting),
      decoded_{scaled_size(picture.width, setting.scale),
               scaled_size(picture.height, setting.scale),
               picture.channels,
               {}} {
  decoded_.samples.resize(decoded_.pixel_count() * picture.channels);
  if constexpr (FXDCT_HAS_PEER) {
    file_.resize(peer::max_file_size(picture));
  } else {
    file_.resize(Encoder::max_size(encoder_options(Method::loeffler, Isa::best)));
  }
  // TurboJPEG 2 writes no restart markers.
  encoder(Method::loeffler, setting.restarts != 0 ? Isa::best : judge)();
  right_file_ = encoded();
  decoder(Method::loeffler, judge)();
  if (setting.middle_quarter) {
    decoded_ = reframe(decoded_, (decoded_.width + 1) / 2, (decoded_.height + 1) / 2);
    crop_ = {(picture.width - decoded_.width) / 2, (picture.height - decoded_.height) / 2,
             decoded_.width, decoded_.height};
  }
  right_pixels_ = decoded_.samples;
}

Workload::Workload(Bytes file) : right_file_(std::move(file)) {
  Source source(right_file_.data(), right_file_.size());
  Info info;
  check(Decoder().read_header(source, info));
  decoded_ = {info.width, info.height, 3, {}};
  pixel_count_ = decoded_.pixel_count();
  decoded_.samples.resize(pixel_count_ * decoded_.channels);
  decoder(Method::loeffler, judge)();
  right_pixels_ = decoded_.samples;
}

EncoderOptions Workload::encoder_options(Method method, Isa isa) const {
  EncoderOptions options;
  options.width = picture_->width;
  options.height = picture_->height;
  options.format = format();
  options.sampling = setting_.sampling;
  options.quality = setting_.quality;
  options.progressive = setting_.progressive;
  options.restart_interval = static_cast<std::uint16_t>(
      setting_.restarts == CodecSetting::each_row ? (options.width + 15) / 16 : setting_.restarts);
  options.method = method;
  options.isa = isa;
  return options;
}

Run Workload::encoder(Method method, std::optional<Isa> isa) {
  if constexpr (FXDCT_HAS_PEER) {
    if (!isa) {
      return peer::encoder(*picture_, setting_, file_, file_size_);
    }
  }
  const EncoderOptions options = encoder_options(method, *isa);
  return [this, options, workspace = Bytes(Encoder::workspace_size(options))]() mutable {
    check(encode(options, Pixels(picture_->samples.data(), picture_->stride()),
                 Sink(file_.data(), file_.size()), workspace.data(), workspace.size(),
                 &file_size_));
  };
}

Run Workload::decoder(Method method, std::optional<Isa> isa) {
  if constexpr (FXDCT_HAS_PEER) {
    if (!isa) {
      return peer::decoder(right_file_, decoded_);
    }
  }
  DecoderOptions options;
  options.format = format();
  options.scale = setting_.scale;
  options.crop = crop_;
  options.method = method;
  options.isa = *isa;
  return [this, options, workspace = Bytes()]() mutable {
    Source source(right_file_.data(), right_file_.size());
    Decoder jpeg;
    Info info;
    check(jpeg.read_header(source, info));
    DecoderPlan plan{};
    check(jpeg.make_plan(options, plan));
    workspace.resize(setting_.usual_workspace ? plan.workspace_size : plan.fastest_workspace_size);
    const Target frame(decoded_.samples.data(), decoded_.stride(), decoded_.width, decoded_.height);
    check(jpeg.decode(options, frame, workspace.data(), workspace.size()));
  };
}

Work Workload::encoding(Method method, std::optional<Isa> isa) {
  const Run run = encoder(method, isa);
  std::fill_n(file_.begin(), right_file_.size(), 0);
  run();
  const double growth = double(file_size_) / double(right_file_.size());
  check(method == Method::loeffler ? encoded() == right_file_ : growth > 0.9 && growth < 1.1,
        "wrong file");
  return {run, pixel_count_};
}

Work Workload::decoding(Method method, std::optional<Isa> isa) {
  Run run = decoder(method, isa);
  std::fill(decoded_.samples.begin(), decoded_.samples.end(), 0);
  run();
  check(within(decoded_.samples, right_pixels_, method == Method::loeffler ? 0 : 2),
        "wrong pixels");
  return {std::move(run), pixel_count_};
}

using Job = Work (Workload::*)(Method, std::optional<Isa>);

void add_job(Cases& cases, const std::string& name, Job job, const Lazy<Workload>& load,
             const std::vector<Method>& methods, bool with_peer) {
  const auto work = [&](Method method, std::optional<Isa> isa) {
    return Lazy<Work>([=] { return ((*load).*job)(method, isa); });
  };
  for (const Method method : methods) {
    for (const Isa isa : available_isas()) {
      cases.push_back({case_name(name, method, isa), Unit::pixel, work(method, isa)});
    }
  }
  if (with_peer) {
    cases.push_back({name + "/libjpeg-turbo/best", Unit::pixel, work(Method::loeffler, {})});
  }
}

}  // namespace

void add_codec_cases(Cases& cases, const std::string& variant, const Lazy<Picture>& picture,
                     const CodecSetting& setting) {
  const Lazy<Workload> load([=] { return Workload(*picture, setting); });
  const std::string suffix = variant.empty() ? "" : "-" + variant;
  std::vector<Method> methods = {Method::loeffler};
  if (variant.empty()) {
    methods.push_back(Method::aan);
  }
  const bool with_peer = FXDCT_HAS_PEER && !setting.middle_quarter;
  if (setting.scale == 1 && !setting.middle_quarter && !setting.usual_workspace &&
      setting.restarts == 0) {
    add_job(cases, "encode" + suffix, &Workload::encoding, load, methods, with_peer);
  }
  add_job(cases, "decode" + suffix, &Workload::decoding, load, methods, with_peer);
}

void add_file_cases(Cases& cases, const std::string& path) {
  const Lazy<Workload> load([=] {
    std::ifstream file(path, std::ios::binary);
    if (!file) {
      throw std::runtime_error("cannot read " + path);
    }
    return Workload(Bytes(std::istreambuf_iterator<char>(file), {}));
  });
  add_job(cases, "decode-file", &Workload::decoding, load, {Method::loeffler}, FXDCT_HAS_PEER);
}

}  // namespace fxdct::bench
