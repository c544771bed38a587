#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace parcelate {

/// Another program, which is killed when this object goes, or when this process ends in any way.
/// It gets no signal from the terminal, since a plan may still need it after Ctrl-C.
class ChildProcess {
 public:
  /// `command` begins with the program's path. `variables` are such as "NAME=value", and are added
  /// to this process's own.
  explicit ChildProcess(std::vector<std::string> command, std::vector<std::string> variables = {});
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// Waits a moment for more output or for the end. Returns whether the program has ended.
  bool wait_for_news();
  [[nodiscard]] bool has_ended() const;
  /// The bytes of its own data, whether in memory or swapped out; 0 once it has ended.
  [[nodiscard]] double memory() const;
  /// The last few kilobytes of its stdout and stderr.
  [[nodiscard]] std::string output() const;
  /// Such as "was killed by signal 9"; nothing while it runs, and if it ended well.
  [[nodiscard]] std::optional<std::string> failure() const;

 private:
  struct Keeper;
  std::unique_ptr<Keeper> keeper_;
};

}  // namespace parcelate
