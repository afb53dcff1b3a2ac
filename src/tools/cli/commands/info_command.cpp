#include <array>

#include "formats/bmp.hpp"
#include "formats/file_format.hpp"
#include "formats/jpeg_reader.hpp"
#include "formats/png.hpp"
#include "formats/pnm.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"
#include "frame/shared_arguments.hpp"
#include "metadata/exif.hpp"

namespace fxdct::cli {
namespace {

/// No value holds text from the file or the user, so none needs escaping.
struct Fact {
  const char* key;
  const char* label;
  std::string value;
  bool quoted = false;
};
using Facts = std::vector<Fact>;

std::string sampling_factors(const Info& info) {
  std::string factors;
  for (std::size_t i = 0; i < info.component_count; ++i) {
    factors +=
        (i > 0 ? "," : "") + size_text(info.horizontal_sampling[i], info.vertical_sampling[i]);
  }
  return factors;
}

/// The name that `encode --sampling` would take, where there is one.
std::string sampling_name(const Info& info) {
  const auto& across = info.horizontal_sampling;
  const auto& down = info.vertical_sampling;
  const auto has_ratio = [&](int x, int y) {
    return across[1] == across[2] && down[1] == down[2] && across[0] == x * across[1] &&
           down[0] == y * down[1] &&
           (info.component_count == 3 || (across[3] == across[0] && down[3] == down[0]));
  };
  if (info.component_count == 1) {
    return "gray";
  }
  struct Named {
    int x;
    int y;
    const char* name;
  };
  for (const Named& named : {Named{1, 1, "444"}, Named{2, 1, "422"}, Named{2, 2, "420"},
                             Named{1, 2, "440"}, Named{4, 1, "411"}}) {
    if (has_ratio(named.x, named.y)) {
      return named.name;
    }
  }
  return "other";
}

Facts basic_facts(FileFormat format, const Image& shape, const char* color_space) {
  return {{"format", "Format", format_name(format), true},
          {"width", "Width", std::to_string(shape.width)},
          {"height", "Height", std::to_string(shape.height)},
          {"components", "Components", std::to_string(shape.channels)},
          {"color_space", "Colour space", color_space, true}};
}

Fact orientation_fact(int orientation) {
  return {"orientation", "Exif orientation", std::to_string(orientation)};
}

Facts picture_facts(FileFormat format, const Picture& picture) {
  Facts facts = basic_facts(format, picture.image, picture.image.channels == 1 ? "gray" : "rgb");
  if (!picture.metadata.exif.empty()) {
    facts.push_back(orientation_fact(exif_orientation(picture.metadata.exif)));
  }
  return facts;
}

Facts jpeg_facts(const Info& info) {
  constexpr std::array color_spaces{"gray", "ycbcr", "rgb", "cmyk", "ycck"};
  constexpr std::array kinds{"baseline", "extended", "progressive"};
  Facts facts = basic_facts(FileFormat::jpeg, {info.width, info.height, info.component_count, {}},
                            color_spaces.at(static_cast<std::size_t>(info.color_space)));
  facts.insert(facts.end(),
               {{"kind", "Kind", kinds.at(static_cast<std::size_t>(info.kind)), true},
                {"sampling", "Sampling", sampling_name(info), true},
                {"sampling_factors", "Sampling factors", sampling_factors(info), true},
                orientation_fact(info.orientation),
                {"restart_interval", "Restart interval", std::to_string(info.restart_interval)},
                {"multi_scan", "Several scans", info.multi_scan ? "true" : "false"},
                {"workspace_size", "Workspace bytes", std::to_string(info.workspace_size)}});
  return facts;
}

std::string as_json(const Facts& facts) {
  std::string text;
  for (const Fact& fact : facts) {
    text += std::string(text.empty() ? "{" : ",") + "\n  \"" + fact.key +
            "\": " + (fact.quoted ? '"' + fact.value + '"' : fact.value);
  }
  return text + "\n}\n";
}

std::string as_lines(const Facts& facts) {
  std::string text;
  for (const Fact& fact : facts) {
    text += figure(fact.label, fact.value);
  }
  return text;
}

class InfoCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.path("FILE", path_, "A JPEG, PNG, BMP or PNM picture");
    arguments.flag("--json", json_, "Print one JSON object");
    declare_limits(arguments, limits_);
  }

  void run() override {
    Input input(path_);
    const Facts facts = about_file(input_name(path_), [&] { return examine(input); });
    print_figures(json_ ? as_json(facts) : as_lines(facts));
  }

 private:
  Facts examine(Input& input) const {
    const FileFormat format = detect_format(input);
    if (format == FileFormat::jpeg) {
      JpegStream stream(input);
      return jpeg_facts(JpegReader(stream, Keep::none).info());
    }
    if (format == FileFormat::pnm) {
      return picture_facts(format, {PnmReader(input, limits_).shape(), {}});
    }
    ProgressLine progress("Reading");
    return picture_facts(format, format == FileFormat::bmp
                                     ? read_bmp(input, limits_)
                                     : read_png(input, limits_, Keep::none, std::ref(progress)));
  }

  std::string path_;
  bool json_ = false;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_info_command() { return std::make_unique<InfoCommand>(); }

}  // namespace fxdct::cli
