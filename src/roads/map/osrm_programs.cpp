#include "roads/map/osrm_programs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <system_error>
#include <vector>

#include "base/cores.hpp"
#include "base/deadline.hpp"
#include "base/words.hpp"
#include "parcelate/error.hpp"
#include "roads/addresses/folding.hpp"
#include "roads/cache.hpp"
#include "roads/engines/protocol.hpp"

namespace parcelate {
namespace {

namespace fs = std::filesystem;

constexpr const char* kPreparedName = "map.osrm";

struct SuggestedFolder {
  std::mutex mutex;
  fs::path path;
};

SuggestedFolder& suggested_folder() {
  static SuggestedFolder folder;
  return folder;
}

/// Where ./run, pip and OSRM's own installation put the programs.
std::vector<fs::path> usual_folders() {
  std::vector<fs::path> folders;
  {
    const std::scoped_lock lock(suggested_folder().mutex);
    folders.push_back(suggested_folder().path);
  }
  std::error_code error;
  const fs::path beside = fs::read_symlink("/proc/self/exe", error).parent_path();
  folders.push_back(beside / "osrm");
  // A wheel that has its own libraries keeps the program in a folder of site-packages.
  folders.push_back(beside.parent_path() / "osrm");
  for (const auto& python : fs::directory_iterator(beside.parent_path() / "lib", error)) {
    if (python.path().filename().string().starts_with("python3")) {
      folders.push_back(python.path() / "site-packages" / "osrm");
    }
  }
  const char* path = std::getenv("PATH");
  for (const std::string_view folder : addresses::split_at(path == nullptr ? "" : path, ':')) {
    folders.push_back((fs::path(folder) / "..").lexically_normal());
  }
  std::erase_if(folders, [](const fs::path& folder) { return !folder.is_absolute(); });
  return folders;
}

/// The last line that OSRM marks as an error, or else the last of all, without its time and level.
std::string last_words(const std::string& output) {
  std::string_view words;
  for (const std::string_view line : addresses::split_at(output, '\n')) {
    const bool holds_error = words.find("[error]") != std::string_view::npos;
    if (trimmed(line).size() > 4 &&
        (!holds_error || line.find("[error]") != std::string_view::npos))
      words = line;
  }
  if (const std::size_t level = words.rfind("] "); level != std::string_view::npos) {
    words.remove_prefix(level + 2);
  }
  return std::string(trimmed(words.substr(0, words.find('\x1b'))));
}

[[noreturn]] void fail_with(const ChildProcess& process, std::string_view program) {
  const std::string words = last_words(process.output());
  throw RoadError(fmt::format("{} {}{}{}", program, process.failure().value_or("ended early"),
                              words.empty() ? "" : ": ", words));
}

std::string run_to_end(const std::vector<std::string>& command,
                       const std::function<void(const ChildProcess&)>& on_wait = {}) {
  ChildProcess process(command);
  while (!process.wait_for_news()) {
    if (on_wait) on_wait(process);
  }
  if (process.failure()) fail_with(process, fs::path(command.front()).filename().string());
  return process.output();
}

std::string thread_flag() {
  return fmt::format("--threads={}", usable_cores());
}

}  // namespace

OsrmPrograms::OsrmPrograms() {
  const char* chosen = std::getenv("PARCELATE_OSRM");
  const bool is_chosen = chosen != nullptr && *chosen != '\0';
  for (const fs::path& folder : is_chosen ? std::vector{fs::absolute(chosen)} : usual_folders()) {
    if (look_in(folder) || look_in(folder / "osrm")) return;
  }
  throw RoadError(fmt::format(
      "a map needs OSRM's programs, which were not found{}. Get them with one of:\n"
      "  ./run ... --map ..., in Parcelate's source folder\n"
      "  pip install osrm-bindings, beside Parcelate's Python package, with Python 3.12 or later\n"
      "  pip install --no-deps --only-binary :all: --python-version 3.12 --target FOLDER "
      "osrm-bindings, and then set PARCELATE_OSRM=FOLDER",
      is_chosen ? fmt::format(" in PARCELATE_OSRM ({})", chosen) : ""));
}

void OsrmPrograms::suggest(const fs::path& folder) {
  const std::scoped_lock lock(suggested_folder().mutex);
  suggested_folder().path = folder;
}

bool OsrmPrograms::look_in(const fs::path& folder) {
  std::error_code missing;
  programs_ = folder / "bin";
  for (const char* program : {"osrm-extract", "osrm-contract", "osrm-routed"}) {
    if (!fs::exists(programs_ / program, missing)) return false;
  }
  profiles_ = folder / "share" / "profiles";
  if (!fs::exists(profiles_, missing)) profiles_ = folder / "share" / "osrm" / "profiles";
  return fs::exists(profile_for(TravelMode::car), missing);
}

fs::path OsrmPrograms::profile_for(TravelMode mode) const {
  if (mode == TravelMode::bicycle) return profiles_ / "bicycle.lua";
  return profiles_ / (mode == TravelMode::foot ? "foot.lua" : "car.lua");
}

std::string OsrmPrograms::edition(TravelMode mode) const {
  const std::string version = run_to_end({programs_ / "osrm-routed", "--version"});
  return fmt::format("{}-{:.8}", profile_for(mode).stem().string(),
                     digest_of(version + read_cached(profile_for(mode))));
}

void OsrmPrograms::prepare(const fs::path& map, std::string_view ending, TravelMode mode,
                           const fs::path& folder, const OnStatus& on_status,
                           const OnMemory& on_memory) const {
  const auto run_step = [&](int step, const std::vector<std::string>& command) {
    const Clock::time_point start = Clock::now();
    run_to_end(command, [&](const ChildProcess& process) {
      on_memory(process.memory());
      // OSRM's own percentages start again for each of many small tasks, so this counts seconds.
      on_status(fmt::format("step {} of 2: {:.0f} s", step, seconds_since(start)));
    });
  };
  // OSRM writes beside its input, and tells the format by the name.
  const fs::path link = folder / fmt::format("map{}", ending);
  fs::create_symlink(map, link);
  run_step(1, {programs_ / "osrm-extract", thread_flag(), "--profile", profile_for(mode), link});
  fs::remove(link);
  run_step(2, {programs_ / "osrm-contract", thread_flag(), folder / kPreparedName});
  // A caller that ignores SIGCHLD never learns how a program ended.
  if (!fs::exists(folder / fmt::format("{}.hsgr", kPreparedName))) {
    throw RoadError("osrm-contract left no map");
  }
}

OsrmEngine OsrmPrograms::start(const fs::path& folder, const OnStatus& on_status) const {
  // With port 0 the system picks a free one, which the engine then tells.
  auto process = std::make_unique<ChildProcess>(
      std::vector<std::string>{programs_ / "osrm-routed", "--ip=127.0.0.1", "--port=0", "--mmap=1",
                               thread_flag(), fmt::format("--max-table-size={}", kOwnTablePoints),
                               folder / kPreparedName},
      std::vector<std::string>{"DISABLE_ACCESS_LOGGING=1"});
  constexpr std::string_view kListening = "Listening on: ";
  for (;;) {
    if (process->wait_for_news()) fail_with(*process, "osrm-routed");
    const std::string output = process->output();
    const std::size_t start = output.find(kListening);
    if (output.find("waiting for requests", start) != std::string::npos) {
      const std::string rest = output.substr(start + kListening.size());
      return {std::move(process),
              "http://" + rest.substr(0, rest.find_first_not_of("0123456789.:"))};
    }
    on_status("starting");
  }
}

}  // namespace parcelate
