#include "formats/pictures.hpp"
#include "frame/command.hpp"
#include "frame/shared_arguments.hpp"
#include "workbench/basis.hpp"

namespace fxdct::cli {
namespace {

class BasisCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_picture_output(arguments, output_path_);
    arguments.integer("--block", block_, 1, 64, "The side of a block");
  }

  void run() override {
    PictureOutput output(output_path_, "");
    output.write(workbench::basis_picture(block_));
    output.commit();
  }

 private:
  std::string output_path_;
  std::size_t block_ = 8;
};

}  // namespace

std::unique_ptr<Command> make_basis_command() { return std::make_unique<BasisCommand>(); }

}  // namespace fxdct::cli
