#include <array>
#include <cmath>

#include "formats/bmp.hpp"
#include "formats/file_format.hpp"
#include "formats/jpeg_reader.hpp"
#include "formats/png.hpp"
#include "formats/pnm.hpp"
#include "formats/text.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"
#include "frame/shared_arguments.hpp"
#include "metadata/exif.hpp"

namespace fxdct::cli {
namespace {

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
    return info.component_count > 2 && across[1] == across[2] && down[1] == down[2] &&
           across[0] == x * across[1] && down[0] == y * down[1] &&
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

Facts basic_facts(FileFormat format, const Shape& shape, const char* color_space) {
  return {{"format", "Format", format_name(format), true},
          {"width", "Width", std::to_string(shape.width)},
          {"height", "Height", std::to_string(shape.height)},
          {"components", "Components", std::to_string(shape.channels)},
          {"color_space", "Colour space", color_space, true}};
}

Fact orientation_fact(int orientation) {
  return {"orientation", "Exif orientation", std::to_string(orientation)};
}

Facts picture_facts(FileFormat format, const Shape& shape, const std::string& exif) {
  Facts facts = basic_facts(format, shape, shape.channels == 1 ? "gray" : "rgb");
  if (!exif.empty()) {
    facts.push_back(orientation_fact(exif_orientation(exif)));
  }
  return facts;
}

void add_resolution(const Resolution& resolution, Facts& facts) {
  constexpr std::array units{"none", "inch", "centimetre", "metre"};
  const auto number = [](double value) { return fixed(value, value == std::floor(value) ? 0 : 2); };
  if (resolution.known()) {
    facts.insert(facts.end(), {{"x_resolution", "Resolution across", number(resolution.x)},
                               {"y_resolution", "Resolution down", number(resolution.y)},
                               {"resolution_unit", "Resolution unit",
                                units.at(static_cast<std::size_t>(resolution.unit)), true}});
  }
}

Facts jpeg_facts(const JpegReader& reader) {
  const Info& info = reader.info();
  constexpr std::array color_spaces{"gray", "ycbcr", "rgb", "cmyk", "ycck", "unknown"};
  constexpr std::array kinds{"baseline", "extended", "progressive"};
  Facts facts = basic_facts(FileFormat::jpeg, {info.width, info.height, info.component_count},
                            color_spaces.at(static_cast<std::size_t>(info.color_space)));
  facts.insert(facts.end(),
               {{"kind", "Kind", kinds.at(static_cast<std::size_t>(info.kind)), true},
                {"precision", "Bits in a sample", std::to_string(info.precision)},
                {"arithmetic", "Arithmetic coding", info.arithmetic ? "true" : "false"},
                {"sampling", "Sampling", sampling_name(info), true},
                {"sampling_factors", "Sampling factors", sampling_factors(info), true},
                orientation_fact(info.orientation),
                {"restart_interval", "Restart interval", std::to_string(info.restart_interval)},
                {"multi_scan", "Several scans", info.multi_scan ? "true" : "false"},
                {"workspace_size", "Workspace bytes", std::to_string(info.workspace_size)},
                {"least_workspace_size", "Least workspace bytes",
                 std::to_string(info.least_workspace_size)}});
  add_resolution(reader.stored_metadata().resolution, facts);
  return facts;
}

std::string json_string(const std::string& bytes) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text = "\"";
  for (const char character : to_utf8(bytes)) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte < 0x20 || byte == '"' || byte == '\\') {
      text += {'\\', 'u', '0', '0', digits[byte / 16], digits[byte % 16]};
    } else {
      text += character;
    }
  }
  return text + '"';
}

std::string as_json(const Facts& facts) {
  std::string text;
  for (const Fact& fact : facts) {
    text += std::string(text.empty() ? "{" : ",") + "\n  \"" + fact.key +
            "\": " + (fact.quoted ? json_string(fact.value) : fact.value);
  }
  return text + "\n}";
}

std::string as_lines(const Facts& facts) {
  std::string text;
  for (const Fact& fact : facts) {
    text += figure(fact.label, printable(fact.value));
  }
  return text;
}

class InfoCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.paths("FILES", paths_, "JPEG, PNG, BMP or PNM pictures");
    arguments.flag("--json", json_, "Print one JSON object, or for several files a list of them");
    declare_limits(arguments, limits_);
    arguments.example("photo.jpg", "Print its size, its kind and the memory that decoding needs");
    arguments.example("*.jpg --json", "Describe many files for a script");
  }

  void run() override {
    if (paths_.size() == 1) {
      const Facts facts = examine(paths_[0]);
      print_figures(json_ ? as_json(facts) + '\n' : as_lines(facts));
      return;
    }
    print_figures(json_ ? "[" : "");
    const char* gap = "";
    for (const std::string& path : paths_) {
      Facts facts;
      try {
        facts = examine(path);
      } catch (const Error& error) {
        report_failure(error.what());
        continue;
      }
      facts.insert(facts.begin(), {"file", "File", path, true});
      print_figures(std::exchange(gap, json_ ? ", " : "\n") +
                    (json_ ? as_json(facts) : as_lines(facts)));
    }
    print_figures(json_ ? "]\n" : "");
  }

 private:
  [[nodiscard]] Facts examine(const std::string& path) const {
    Input input(path);
    return about_file(input_name(path), [&] { return examine(input); });
  }

  Facts examine(Input& input) const {
    const FileFormat format = detect_format(input);
    if (format == FileFormat::jpeg) {
      JpegStream stream(input);
      return jpeg_facts(JpegReader(stream, Keep::color));
    }
    if (format == FileFormat::pnm) {
      return picture_facts(format, PnmReader(input, limits_).shape(), "");
    }
    ProgressLine progress("Reading");
    const Picture picture = format == FileFormat::bmp
                                ? read_bmp(input, limits_)
                                : read_png(input, limits_, Keep::none, std::ref(progress));
    return picture_facts(format, picture.shape(), picture.metadata.exif);
  }

  std::vector<std::string> paths_;
  bool json_ = false;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_info_command() { return std::make_unique<InfoCommand>(); }

}  // namespace fxdct::cli
