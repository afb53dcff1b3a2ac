// The arguments that several commands take.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/picture.hpp"
#include "frame/command.hpp"
#include "fxdct/decoder.hpp"

namespace fxdct::cli {

void declare_picture_input(Arguments& arguments, std::string& path);
void declare_picture_output(Arguments& arguments, std::string& path);
void declare_side_by_side(Arguments& arguments, std::string& path);
void declare_limits(Arguments& arguments, Limits& limits);
void declare_metadata(Arguments& arguments, Keep& keep);
void declare_quality(Arguments& arguments, int& quality);
void declare_method(Arguments& arguments, Method& method);
void declare_scale(Arguments& arguments, std::uint32_t& scale, const std::string& help);
void declare_depth(Arguments& arguments, unsigned& depth, const std::string& help);
void declare_turn(Arguments& arguments, std::uint16_t& rotation, bool& mirror);
void declare_crop(Arguments& arguments, std::optional<Rectangle>& crop, const std::string& help);

/// Refuses a back end that cannot run here.
void declare_isa(Arguments& arguments, Isa& isa);

/// The whole numbers of a value like "640x480+8+8", whose `separators` are then "x++".
std::optional<std::vector<std::uint32_t>> parse_numbers(std::string_view text,
                                                        std::string_view separators);

}  // namespace fxdct::cli
