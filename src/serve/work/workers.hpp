#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "serve/files.hpp"
#include "serve/refusal.hpp"
#include "serve/settings.hpp"
#include "serve/work/launcher.hpp"
#include "serve/work/worker.hpp"

namespace parcelate::serve {

/// What the owner of a worker wants of it.
enum class Directive { carry_on, finish, abandon };

struct Task {
  const WorkFolder& folder;
  /// A command of the program, with its arguments.
  std::vector<std::string> arguments;
  int niceness = 0;
  Worker::OnEvent on_event;
  /// Asked after each event, and many times a second. To finish is to keep the best plan so far.
  std::function<Directive()> directive;
};

struct Outcome {
  bool abandoned = false;
  /// What to tell the caller, if the command failed or crashed.
  std::optional<Refusal> failure;
};

/// What to tell the caller of a command that ended with this status, and left its message in the
/// folder. The statuses 1 to 3 are failures. 4 means that a stop is unserved or a rule is broken,
/// which the output tells.
std::optional<Refusal> failure_of(int status, const WorkFolder& folder);

/// Runs the program's own commands, each in a process of its own and within the limit on time.
class Workers {
 public:
  explicit Workers(const Settings& settings) : settings_(settings) {}

  Outcome run(const Task& task);
  /// For a `Worker` that its owner watches.
  Descriptor launch(const WorkFolder& folder, std::vector<std::string> arguments, int niceness);
  /// Counts a worker that has gone without a word, and returns what to tell the caller.
  Refusal note_crash();
  [[nodiscard]] std::int64_t crashes() const { return crashes_; }

 private:
  const Settings& settings_;
  Launcher launcher_;
  std::atomic<std::int64_t> crashes_ = 0;
};

}  // namespace parcelate::serve
