// Takes the place of audio_command.cpp in a build without libsndfile.
#include "frame/command.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {

std::unique_ptr<Command> make_audio_command() {
  throw Error(
      "audio is unavailable, because this fxdct was built without libsndfile; install it (on "
      "Debian, libsndfile1-dev) and configure and build again");
}

}  // namespace fxdct::cli
