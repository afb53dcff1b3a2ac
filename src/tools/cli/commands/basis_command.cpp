#include "commands/workbench_arguments.hpp"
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
    arguments.integer("--block", block_, 1, workbench::largest_basis_block, "The side of a block");
    arguments.integer("--dimensions", dimensions_, 1, 2, "1 draws curves, and 2 draws tiles");
    declare_dct_type(arguments, type_);
    arguments.example("tiles.png", "Draw the 64 waves of JPEG's blocks");
    arguments.example("curves.png --dimensions 1 --block 16", "Draw the waves of a row of 16");
  }

  void run() override {
    if (type_ == DctType::i && block_ == 1) {
      throw UsageError("--type 1 needs a --block of at least 2");
    }
    PictureOutput output(output_path_, "");
    output.write(dimensions_ == 1 ? workbench::basis_curves(type_, block_)
                                  : workbench::basis_tiles(type_, block_));
    output.commit();
  }

 private:
  std::string output_path_;
  std::size_t block_ = 8;
  int dimensions_ = 2;
  DctType type_ = DctType::ii;
};

}  // namespace

std::unique_ptr<Command> make_basis_command() { return std::make_unique<BasisCommand>(); }

}  // namespace fxdct::cli
