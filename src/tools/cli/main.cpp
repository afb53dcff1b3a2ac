#include <csignal>

#include "frame/command_line.hpp"
#include "frame/console.hpp"
#include "frame/descriptors.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

std::vector<CommandEntry> commands() {
  return {
      {"encode", "Compress a picture or a raw camera frame to JPEG", make_encode_command},
      {"decode", "Decompress a JPEG file", make_decode_command},
      {"transform", "Turn, crop or repack a JPEG file without loss", make_transform_command},
      {"info", "Describe picture files", make_info_command},
      {"compare", "Print the PSNR and largest difference of two pictures", make_compare_command},
      {"roundtrip", "Send a picture through the 8x8 DCT and quantisation", make_roundtrip_command},
      {"cut", "Drop the high frequencies of a picture's blocks", make_cut_command},
      {"inspect", "Show one 8x8 block at every stage", make_inspect_command},
      {"spectrum", "Draw a whole picture's DCT and print its compaction", make_spectrum_command},
      {"basis", "Draw the basis functions", make_basis_command},
      {"signal", "Rebuild a 1-D signal from its first coefficients", make_signal_command},
      {"audio", "Send a sound through the MDCT and quantisation", make_audio_command},
      {"dct", "Transform a vector or a matrix given as text", make_dct_command},
      {"sample", "Draw the test picture", make_sample_command},
      {"isa", "List the back ends that can run here, best first", make_isa_command},
  };
}

ExitStatus run(int count, const char* const* words) {
  reserve_standard_descriptors();
  // Passing a file size limit is then an ordinary write error, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  if (const std::unique_ptr<Command> command = parse_command_line(commands(), count, words)) {
    command->run();
  }
  return print_remarks();
}

}  // namespace
}  // namespace fxdct::cli

int main(int argc, char** argv) {
  using namespace fxdct::cli;
  try {
    return run(argc, argv);
  } catch (const UsageError& error) {
    print_message(error.what());
    return exit_usage;
  } catch (const std::exception& error) {
    print_message(error.what());
    return exit_failure;
  }
}
