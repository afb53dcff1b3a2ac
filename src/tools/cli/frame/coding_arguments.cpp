#include "frame/coding_arguments.hpp"

#include "formats/scan_script.hpp"
#include "formats/text.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/input.hpp"

namespace fxdct::cli {

void CodingArguments::declare(Arguments& arguments, EncoderOptions& options) {
  arguments
      .flag("--optimize", options.optimize,
            "Make the file smaller, with Huffman codes fitted to the picture")
      .alias = "--optimise";
  arguments.flag("--progressive", options.progressive,
                 "Store the picture coarse first and then in detail; includes --optimize");
  arguments.path("--scans", script_path_, "The passes over the picture, as for cjpeg -scans");
  arguments.integer("--restart", options.restart_interval, 0, 65535,
                    "Let a decoder recover from damage after every N cells of 8 or 16 pixels a "
                    "side (MCUs); 0 for never");
}

void CodingArguments::load_script(EncoderOptions& options) {
  constexpr std::uint64_t largest_script = 1 << 20;
  if (script_path_.empty()) {
    return;
  }
  scans_ = about_file(input_name(script_path_), [&] {
    return parse_scan_script(read_text(script_path_, largest_script, "it is no scan script"));
  });
  if (!sends_everything(scans_)) {
    warn(input_name(script_path_) + ": its scans leave out some of the picture's detail");
  }
  options.scans = scans_.data();
  options.scan_count = scans_.size();
}

}  // namespace fxdct::cli
