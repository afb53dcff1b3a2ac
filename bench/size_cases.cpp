// What smaller files and byte budgets cost, on whole pictures from memory to memory.
#include "cases.hpp"

namespace fxdct::bench {
namespace {

/// With `within_budget`, any quality is allowed, and the size of the plain file is the budget.
Work sized_encoding(const Picture& picture, EncoderOptions options, bool within_budget) {
  options.width = picture.width;
  options.height = picture.height;
  options.format = picture.channels == 1 ? Format::gray8 : Format::rgb888;
  const auto file = std::make_shared<Bytes>(Encoder::max_size(options));
  const auto size = std::make_shared<std::size_t>();
  const auto encoder = [&]() -> Run {
    return [=, &picture, workspace = Bytes(Encoder::workspace_size(options))]() mutable {
      check(encode(options, Pixels(picture.samples.data(), picture.stride()),
                   Sink(file->data(), file->size()), workspace.data(), workspace.size(),
                   size.get()));
    };
  };
  Run run = encoder();
  run();
  if (within_budget) {
    options.max_bytes = *size;
    options.quality = 100;
    run = encoder();
    run();
    check(*size <= options.max_bytes, "the file is over its budget");
  }
  return {std::move(run), picture.pixel_count()};
}

}  // namespace

void add_size_cases(Cases& cases, const Lazy<Picture>& picture, int quality) {
  EncoderOptions options;
  options.quality = quality;
  const auto add = [&](const std::string& job, bool within_budget) {
    for (const Isa isa : available_isas()) {
      options.isa = isa;
      cases.push_back({case_name(job, Method::loeffler, isa), Unit::pixel, Lazy<Work>([=] {
                         return sized_encoding(*picture, options, within_budget);
                       })});
    }
  };
  add("encode-budget", true);
  options.compact = true;
  add("encode-compact", false);
  add("encode-compact-budget", true);
  options.optimize = options.progressive = true;
  add("encode-smallest", false);
  add("encode-smallest-budget", true);
}

}  // namespace fxdct::bench
