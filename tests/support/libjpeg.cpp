#include "support/libjpeg.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace fxdct::test {
namespace libjpeg {
namespace {

/// The oracle as a child process, which ends when its input does.
class Oracle {
 public:
  Oracle() {
    int requests[2];
    int replies[2];
    if (pipe(requests) != 0 || pipe(replies) != 0) {
      throw std::runtime_error("no pipe for the oracle");
    }
    for (const int end : {requests[0], requests[1], replies[0], replies[1]}) {
      fcntl(end, F_SETFD, FD_CLOEXEC);
    }
    child_ = fork();
    if (child_ == 0) {
      dup2(requests[0], STDIN_FILENO);
      dup2(replies[1], STDOUT_FILENO);
      execl(FXDCT_ORACLE, FXDCT_ORACLE, nullptr);
      std::perror(FXDCT_ORACLE);
      _exit(1);
    }
    close(requests[0]);
    close(replies[1]);
    requests_ = fdopen(requests[1], "w");
    replies_ = fdopen(replies[0], "r");
  }
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  ~Oracle() {
    std::fclose(requests_);
    std::fclose(replies_);
    waitpid(child_, nullptr, 0);
  }

  Payload ask(const Request& request, const Payload& input) {
    Payload reply;
    // libFuzzer's timer would interrupt the wait for the pipes.
    sigset_t timer;
    sigset_t before;
    sigemptyset(&timer);
    sigaddset(&timer, SIGALRM);
    sigprocmask(SIG_BLOCK, &timer, &before);
    const bool answered =
        send(requests_, request) && send(requests_, input) && receive(replies_, reply);
    sigprocmask(SIG_SETMASK, &before, nullptr);
    if (!answered) {
      throw std::runtime_error(FXDCT_ORACLE " does not answer");
    }
    if (reply.header.failed != 0) {
      throw std::runtime_error("oracle: " + std::string(reply.bytes.begin(), reply.bytes.end()));
    }
    return reply;
  }

 private:
  pid_t child_;
  std::FILE* requests_;
  std::FILE* replies_;
};

Payload ask(const Request& request, const Payload& input) {
  static Oracle oracle;
  return oracle.ask(request, input);
}

Picture to_picture(Payload reply) {
  Picture picture;
  picture.width = reply.header.width;
  picture.height = reply.header.height;
  picture.channels = reply.header.channels;
  picture.samples = std::move(reply.bytes);
  return picture;
}

}  // namespace

Encoding gray_encoding(int quality) {
  Encoding encoding;
  encoding.input = encoding.file = Space::gray;
  encoding.quality = quality;
  encoding.horizontal[0] = encoding.vertical[0] = 1;
  return encoding;
}

Bytes encode(const Picture& picture, const Encoding& encoding) {
  const Payload input{{0, picture.width, picture.height, picture.channels}, picture.samples};
  return ask({Job::encode, encoding, {}}, input).bytes;
}

Picture decode(const Bytes& file, const Decoding& decoding) {
  return to_picture(ask({Job::decode, {}, decoding}, {{}, file}));
}

Bytes transcode(const Bytes& file, const Encoding& encoding) {
  return ask({Job::transcode, encoding, {}}, {{}, file}).bytes;
}

std::vector<std::int16_t> coefficients(const Bytes& file, int component) {
  Decoding decoding;
  decoding.component = component;
  const Bytes bytes = ask({Job::coefficients, {}, decoding}, {{}, file}).bytes;
  std::vector<std::int16_t> values(bytes.size() / 2);
  std::memcpy(values.data(), bytes.data(), bytes.size());
  return values;
}

}  // namespace libjpeg

Picture shared_photo(const std::string& name) {
  const Bytes file = read_file(shared_path("photos/" + name));
  return libjpeg::to_picture(libjpeg::ask({libjpeg::Job::read_png, {}, {}}, {{}, file}));
}

}  // namespace fxdct::test
