#include "formats/pictures.hpp"
#include "frame/command.hpp"
#include "frame/shared_arguments.hpp"
#include "workbench/test_picture.hpp"

namespace fxdct::cli {
namespace {

class SampleCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_picture_output(arguments, output_path_);
    arguments.example("sample.png", "Make a picture to try the other commands on");
  }

  void run() override {
    PictureOutput output(output_path_, "");
    output.write(workbench::test_picture());
    output.commit();
  }

 private:
  std::string output_path_;
};

}  // namespace

std::unique_ptr<Command> make_sample_command() { return std::make_unique<SampleCommand>(); }

}  // namespace fxdct::cli
