#include "frame/shared_arguments.hpp"

#include <strings.h>

#include <algorithm>
#include <cctype>

#include "formats/text.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {

void declare_picture_input(Arguments& arguments, std::string& path) {
  arguments.path("IN", path, "A JPEG, PNG, BMP or PNM picture");
}

void declare_picture_output(Arguments& arguments, std::string& path) {
  arguments.path("OUT", path, "The result: .png, .bmp, .pgm, .ppm or .pnm");
}

void declare_side_by_side(Arguments& arguments, std::string& path) {
  arguments.path("--side-by-side", path, "Also write the original beside the result");
}

void declare_limits(Arguments& arguments, Limits& limits) {
  arguments.integer("--max-pixels", limits.max_pixels, 1, 1'000'000'000'000,
                    "Refuse a larger picture");
  arguments.integer("--max-scans", limits.max_scans, 1, 1'000'000,
                    "Refuse a JPEG file with more scans");
}

void declare_metadata(Arguments& arguments, Keep& keep) {
  arguments.choice("--metadata", keep,
                   {{"all", Keep::all}, {"color", Keep::color}, {"none", Keep::none}},
                   "color keeps the profile and resolution; all also Exif, XMP and comments");
}

void declare_quality(Arguments& arguments, int& quality) {
  arguments.integer("--quality", quality, 1, 100, "Higher keeps more detail").alias = "-q";
}

void declare_method(Arguments& arguments, Method& method) {
  arguments.choice("--dct", method, {{"loeffler", Method::loeffler}, {"aan", Method::aan}},
                   "The exact or the fast transform");
}

void declare_scale(Arguments& arguments, std::uint32_t& scale, const std::string& help) {
  arguments.choice("--scale", scale, {{"1/1", 1}, {"1/2", 2}, {"1/4", 4}, {"1/8", 8}}, help)
      .placeholder = "1/N";
}

void declare_depth(Arguments& arguments, unsigned& depth, const std::string& help) {
  arguments.choice("--depth", depth, {{"8", 8}, {"12", 12}}, help).placeholder = "BITS";
}

void declare_turn(Arguments& arguments, std::uint16_t& rotation, bool& mirror) {
  arguments
      .choice("--rotate", rotation,
              {{"0", 0}, {"90", 90}, {"180", 180}, {"270", 270}, {"-90", 270}}, "Turn clockwise")
      .placeholder = "DEGREES";
  arguments.flag("--mirror", mirror, "Swap left and right, after any turn");
}

void declare_crop(Arguments& arguments, std::optional<Rectangle>& crop, const std::string& help) {
  const auto store = [&crop](const std::string& text) {
    const auto numbers = parse_numbers(text, "x++");
    if (!numbers || (*numbers)[0] == 0 || (*numbers)[1] == 0) {
      throw UsageError("must be WxH+X+Y with W and H above 0, like 640x480+0+0, not " +
                       quote(text));
    }
    crop = {(*numbers)[2], (*numbers)[3], (*numbers)[0], (*numbers)[1]};
  };
  arguments.add({"--crop", "WxH+X+Y", help, store});
}

void declare_isa(Arguments& arguments, Isa& isa) {
  const IsaList available = available_isas();
  std::vector<Isa> choices{Isa::best};
  std::string names = isa_name(Isa::best);
  for (const Isa choice : available) {
    choices.push_back(choice);
    names += std::string(", ") + isa_name(choice);
  }
  const auto store = [&isa, choices, names](const std::string& text) {
    const auto found = std::find_if(choices.begin(), choices.end(), [&text](Isa choice) {
      return ::strcasecmp(isa_name(choice), text.c_str()) == 0;
    });
    if (found == choices.end()) {
      throw UsageError(quote(text) + " is not an ISA that can run here; choose from " + names);
    }
    isa = *found;
  };
  // The help is also the man page, which must hold on another machine.
  arguments.add({"--isa", "NAME", "The back end: one that fxdct isa lists (default best)", store});
}

std::optional<std::vector<std::uint32_t>> parse_numbers(std::string_view text,
                                                        std::string_view separators) {
  std::vector<std::uint32_t> numbers;
  for (std::size_t i = 0; i <= separators.size(); ++i) {
    const std::size_t length = std::min(text.find_first_not_of("0123456789"), text.size());
    const std::optional<std::int64_t> number = parse_integer(text.substr(0, length));
    text.remove_prefix(length);
    const bool well_ended =
        i == separators.size()
            ? text.empty()
            : !text.empty() && std::tolower(static_cast<unsigned char>(text[0])) == separators[i];
    if (!number || *number > UINT32_MAX || !well_ended) {
      return std::nullopt;
    }
    numbers.push_back(static_cast<std::uint32_t>(*number));
    text.remove_prefix(std::min(text.find_first_not_of(' ', 1), text.size()));
  }
  return numbers;
}

}  // namespace fxdct::cli
