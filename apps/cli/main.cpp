#include <chrono>
#include <csignal>
#include <cstdio>
#include <exception>
#include <new>
#include <optional>

#include "cli/command.hpp"
#include "parcelate/error.hpp"

namespace parcelate::cli {
namespace {

Status run(int argc, const char* const* argv) {
  const auto started = std::chrono::steady_clock::now();
  // A closed pipe or a file size limit then fails the write, which cleans up and says so.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    std::optional<Command> command = parse_command(argc, argv);
    if (command) command->options.started = started;
    const Status status = command ? command->run(*command) : Status::ok;
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw InputError("stdout: cannot write the summary");
    }
    return status;
  } catch (const InputError& error) {
    std::fprintf(stderr, "parcelate: %s\n", error.what());
    return Status::bad_input;
  } catch (const RoadError& error) {
    std::fprintf(stderr, "parcelate: %s\n", error.what());
    return Status::no_roads;
  } catch (const std::bad_alloc&) {
    std::fputs("parcelate: out of memory\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "parcelate: internal error: %s\n", error.what());
  }
  return Status::our_fault;
}

}  // namespace
}  // namespace parcelate::cli

int main(int argc, char** argv) {
  return static_cast<int>(parcelate::cli::run(argc, argv));
}
