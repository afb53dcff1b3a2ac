// Writing that the sink does not see, to learn how long it is.
#pragma once

#include "base/profile.hpp"
#include "jpeg/encode/entropy.hpp"

namespace fxdct {

/// The bytes go into the sink's buffer while it has room, and after that they are only counted. One
/// of `keep` and `undo` ends it.
class Rehearsal {
 public:
  explicit Rehearsal(ScanEncoder& scan) : scan_(scan), carry_(scan), output_(scan.output) {
    scan.output.make_room_ = discard;
    scan.output.sink_.context = this;
  }
  Rehearsal(const Rehearsal&) = delete;
  Rehearsal& operator=(const Rehearsal&) = delete;

  /// Makes the bytes part of the file. If the buffer could not hold them, it undoes them and
  /// returns false.
  [[nodiscard]] bool keep() const {
    if (scan_.output.sink_.buffer == scratch_) {
      undo();
      return false;
    }
    scan_.output.make_room_ = output_.make_room_;
    scan_.output.sink_.context = output_.sink_.context;
    return true;
  }

  /// An error stays.
  void undo() const {
    const Status status = scan_.output.status();
    static_cast<ScanCarry&>(scan_) = carry_;
    scan_.output = output_;
    if (status != Status::ok) {
      scan_.output.fail(status);
    }
  }

 private:
  static bool discard(Output& output) {
    auto& self = *static_cast<Rehearsal*>(output.sink_.context);
    output.flushed_ = output.size();
    output.sink_.buffer = output.next_ = self.scratch_;
    output.end_ = self.scratch_ + sizeof self.scratch_;
    return true;
  }

  ScanEncoder& scan_;
  ScanCarry carry_;
  Output output_;
  uint8_t scratch_[small_memory ? 32 : 1024];
};

}  // namespace fxdct
