#include "frame/command.hpp"
#include "frame/report.hpp"
#include "fxdct/common.hpp"

namespace fxdct::cli {
namespace {

class IsaCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.example("", "Print the names that --isa takes");
  }

  void run() override {
    for (const Isa isa : available_isas()) {
      print_figures(std::string(isa_name(isa)) + '\n');
    }
  }
};

}  // namespace

std::unique_ptr<Command> make_isa_command() { return std::make_unique<IsaCommand>(); }

}  // namespace fxdct::cli
